methodology: ethifinance-reic
name: Small landlord with net cash (fictional)
inputs:
  residential: false
  asset_attractiveness: 5
  wault: 3.4
  tenant_rating: BB
  vacancy: 11%
  energy_class: E
  asset_classes: 1
  largest_asset_share: 34%
  geographic_diversification: poor
  top_tenant_share: 28%
  top_three_tenant_share: 55%
  gav: 80m
  financial_policy_score: 4
  shareholding_score: 3
  net_debt_to_ebitda: -1.2
  interest_cover: 14
  debt_to_gav: 9%
  unencumbered_share: 85%
