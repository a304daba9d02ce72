methodology: scope-real-estate
name: Hollybank Homes (fictional)
inputs:
  business_model: homebuilder
  asset_value: 1.6bn
  apartments: 4200
  market_share: moderate
  region_count: 4
  top_three_share: 14%
  top_ten_share: 22%
  tenant_quality: good
  location: a_and_b
  pre_letting_rate: n/a
  pre_sale_rate: 92%
  ebitda_margin: 13%
  levered_irr: 19%
  volatility: high
  backlog: 1.6
  ltv: 32%
  debt_to_ebitda: 3.8
  interest_cover: 4.3
  capex_cover: moderate_dependence
  debt_exposed_to_rates: 85%
expect: {doubts: []}
