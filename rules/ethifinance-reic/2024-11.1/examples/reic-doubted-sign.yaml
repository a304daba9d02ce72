# Leverage has the wrong sign, so it reads as net cash.
methodology: ethifinance-reic
name: Pintail Estates (fictional)
inputs:
  residential: false
  asset_attractiveness: 4
  energy_class: C
  wault: 4.5
  tenant_rating: BBB-
  top_tenant_share: 15%
  vacancy: 8%
  asset_classes: 1
  largest_asset_share: 20%
  geographic_diversification: mild
  gav: 1bn
  financial_policy_score: 4
  shareholding_score: 4
  unencumbered_share: 40%
  net_debt_to_ebitda: -12.6
  interest_cover: 1.7
  debt_to_gav: 63%
expect:
  doubts: [net_cash_with_debt]
