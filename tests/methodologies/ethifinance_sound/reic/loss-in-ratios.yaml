methodology: ethifinance-reic
name: Loss-making hotel owner (fictional)
inputs:
  residential: false
  asset_attractiveness: 4
  wault: 14
  tenant_rating: B+
  vacancy: 0%
  energy_class: D
  asset_classes: 1
  largest_asset_share: 18%
  geographic_diversification: well
  top_tenant_share: 45%
  top_three_tenant_share: 80%
  gav: 1.3bn
  financial_policy_score: 4
  shareholding_score: 3
  net_debt_to_ebitda: -35
  interest_cover: -0.7
  debt_to_gav: 54%
  unencumbered_share: 30%
