# Net debt is asked for, and cash is under a tenth of the debt.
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
  ebitda: 50m
  interest_expense: 30m
  gross_debt: 640m
  cash: 10m
  use_net_debt: true
expect:
  refusal: use_net_debt applies only when cash exceeds
