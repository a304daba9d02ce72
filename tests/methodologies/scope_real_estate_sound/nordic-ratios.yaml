methodology: scope-real-estate
name: Skarv Fastigheter (fictional)
inputs:
  business_model: commercial
  community_service: true
  asset_value: 2.4bn
  lettable_area: 950k
  market_share: good
  region_count: 6
  international: true
  top_three_share: 38%
  top_ten_share: 66%
  tenant_quality: very_strong
  top_industry_share: 88%
  location: mainly_b
  economic_age: 12
  occupancy: 99%
  wault: 19
  ebitda_margin: 88%
  volatility: low
  ltv: 63%
  debt_to_ebitda: 17
  interest_cover: 1.45
  capex_cover: strong_dependence
  debt_exposed_to_rates: 64%
  support_notches: 2
expect: {doubts: []}
