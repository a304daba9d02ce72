methodology: scope-real-estate
name: Teasel Retail Parks (fictional)
inputs:
  business_model: commercial
  asset_value: 760m
  lettable_area: 410k
  market_share: moderate
  region_count: 5
  top_three_share: 24%
  top_ten_share: 47%
  tenant_quality: moderate
  top_industry_share: 58%
  location: b_and_c
  economic_age: 17
  occupancy: 93%
  wault: 4.2
  volatility: medium
  revenue: 64m
  ebitda: 47m
  interest_expense: 23m
  adjusted_debt: 420m
  adjusted_assets: 790m
  capex_cover: moderate_dependence
  governance_notches: -1
  debt:
    - {name: Bank loans, rank: secured, amount: 290m, undrawn: 30m, years_to_maturity: 3.5, hedged_share: 60%}
    - {name: Bond, rank: senior_unsecured, amount: 150m, years_to_maturity: 1.8}
  encumbered_assets: 560m
  unencumbered_assets: 200m
  carbon_haircut: 4%
  market_value_decline_b: 20%
  market_value_decline_bb: 28%
  market_value_decline_bbb: 36%
  liquidation_costs: 9%
expect: {doubts: []}
