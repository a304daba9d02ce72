methodology: ethifinance-reic
name: Logistics owner that gives amounts (fictional)
inputs:
  residential: false
  asset_attractiveness: 4
  wault: 7.5
  tenant_rating: BBB
  vacancy: 3.1%
  energy_class: B
  asset_classes: 1
  largest_asset_share: 6%
  geographic_diversification: well
  top_tenant_share: 9%
  gav: 6.2bn
  financial_policy_score: 4
  shareholding_score: 3
  ebitda: 290m
  interest_expense: 62m
  gross_debt: 2.3bn
  cash: 140m
  short_term_investments: 25m
  unencumbered_assets: 5.1bn
