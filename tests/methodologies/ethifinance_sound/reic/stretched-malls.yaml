methodology: ethifinance-reic
name: Highly indebted owner of malls (fictional)
inputs:
  residential: false
  asset_attractiveness: 5.5
  wault: 2.8
  tenant_rating: BB-
  vacancy: 16%
  energy_class: E
  asset_classes: 1
  largest_asset_share: 22%
  geographic_diversification: mild
  top_tenant_share: 6%
  gav: 900m
  financial_policy_score: 4
  shareholding_score: 3
  net_debt_to_ebitda: 11.5
  interest_cover: 1.4
  debt_to_gav: 72%
  unencumbered_share: 4%
  liquidity_notches: -1
