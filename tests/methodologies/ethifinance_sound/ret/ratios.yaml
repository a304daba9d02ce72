methodology: ethifinance-ret
name: Office loan, in ratios (fictional)
inputs:
  under_construction: false
  residential: false
  asset_attractiveness: 3
  wault: 5.5
  tenant_rating: BBB-
  top_tenant_share: 20%
  vacancy: 7.5%
  energy_class: C
  ltv: 66%
  icr: 2.1
  dscr: 1.15
