methodology: scope-real-estate
name: Linnet Flats (fictional)
inputs:
  business_model: multifamily
  asset_value: 80m
  apartments: 620
  market_share: weak
  region_count: 1
  top_three_share: 0.6%
  top_ten_share: 1.9%
  tenant_quality: good
  location: mainly_b
  economic_age: 34
  occupancy: 97.5%
  wault: 9
  ebitda_margin: 58%
  volatility: low
  ltv: -6%
  debt_to_ebitda: -1.9
  interest_cover: 140
  capex_cover: high
  debt_exposed_to_rates: 0%
expect: {doubts: []}
