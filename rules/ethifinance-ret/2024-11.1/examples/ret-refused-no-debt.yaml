# The loan is repaid within the first year, and no earlier year gives its balance.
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
    - {year: 2026, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 0, cash: 0}
expect:
  refusal: no year ends with debt
