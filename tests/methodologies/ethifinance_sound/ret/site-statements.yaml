methodology: ethifinance-ret
name: Site with a staged loan (fictional)
inputs:
  under_construction: true
  residential: false
  asset_attractiveness: 5
  energy_class: A
  asset_value: 140m
  construction_cost: 125m
  pre_let_share: 55%
  completion: 20%
  constructors: BBB
  project_complexity: BB
  execution_risk: BBB
  financing: BBB
  loan_administration: BB
  construction_insurance: BBB
  tenants:
    - {name: Publisher, rent: 2.6m, unexpired_years: 6, rating: BB}
    - {name: Consultancy, rent: 1.7m, unexpired_years: 4, rating: BB-}
  years:
    - {year: 2026, forecast: true, net_operating_income: 0, interest_expense: 0, principal: 0, debt: 25m, cash: 18m}
    - {year: 2027, forecast: true, net_operating_income: 0, interest_expense: 2.4m, principal: 0, debt: 70m, cash: 6m}
    - {year: 2028, forecast: true, net_operating_income: 3.5m, interest_expense: 4.3m, principal: 0, debt: 102m, cash: 1m}
    - {year: 2029, forecast: true, net_operating_income: 7m, interest_expense: 5m, principal: 0, debt: 102m, cash: 2m}
    - {year: 2030, forecast: true, net_operating_income: 7.4m, interest_expense: 5m, principal: 0, debt: 0, cash: 3m}
