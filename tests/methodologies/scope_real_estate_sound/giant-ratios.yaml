methodology: scope-real-estate
name: Meridian Logistics (fictional)
inputs:
  business_model: commercial
  asset_value: 99bn
  lettable_area: 62m
  market_share: strong
  region_count: 48
  international: true
  top_three_share: 7%
  top_ten_share: 15%
  tenant_quality: good
  top_industry_share: 31%
  location: a_and_b
  economic_age: 11
  occupancy: 98%
  wault: 6.1
  ebitda_margin: 84%
  volatility: low
  ltv: 28%
  debt_to_ebitda: 6.4
  interest_cover: 7.5
  capex_cover: solid
  debt_exposed_to_rates: 18%
expect: {doubts: []}
