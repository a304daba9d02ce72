methodology: ethifinance-ret
name: Site, in ratios (fictional)
inputs:
  under_construction: true
  residential: false
  asset_attractiveness: 6
  wault: 4
  tenant_rating: BB
  top_tenant_share: 20%
  energy_class: C
  ltv: 74%
  loan_to_cost: 85%
  icr: 1.6
  dscr: n/a
  pre_let_share: 60%
  completion: 70%
  constructors: BBB
  project_complexity: BB
  execution_risk: BBB
  financing: BBB
  loan_administration: BB
  construction_insurance: BBB
