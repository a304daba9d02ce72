# A fictional company. Business models: commercial, multifamily, commercial_developer, homebuilder.
methodology: scope-real-estate
name: Metric categories
inputs:
  business_model: commercial
  asset_value: 3.1bn
  ltv: 50%
  debt_to_ebitda: 11
  interest_cover: 2.2
  debt_exposed_to_rates: 80%
expect:
  doubts: []
  industry_risk: BB
  asset_value_category: BBB
  ltv_category: BB
  debt_to_ebitda_category: B
  interest_cover_category: BB
  rate_exposure_notches: -1
