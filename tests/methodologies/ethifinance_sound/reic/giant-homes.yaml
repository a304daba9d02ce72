methodology: ethifinance-reic
name: Very large landlord of homes (fictional)
inputs:
  residential: true
  asset_attractiveness: 3
  vacancy: 2%
  energy_class: D
  asset_classes: 1
  largest_asset_share: 0.1%
  geographic_diversification: well
  top_tenant_share: 0.01%
  gav: 99bn
  financial_policy_score: 4
  shareholding_score: 3
  net_debt_to_ebitda: 16
  interest_cover: 4.8
  debt_to_gav: 47%
  unencumbered_share: 52%
