# One year's debt is typed in thousands.
methodology: ethifinance-ret
name: Dunlin Yard (fictional)
inputs:
  residential: false
  under_construction: false
  asset_attractiveness: 4
  energy_class: C
  vacancy: 5%
  asset_value: 50m
  wault: 5.4
  tenant_rating: BBB-
  top_tenant_share: 20%
  years:
    - {year: 2026, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 36m, cash: 0}
    - {year: 2027, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 36000, cash: 0}
    - {year: 2028, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 36m, cash: 0}
expect:
  doubts: [years.repayment_unexplained, 'doubt:years.debt_to_value']
