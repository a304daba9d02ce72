methodology: ethifinance-ret
name: Portfolio that sells one building (fictional)
inputs:
  under_construction: false
  residential: false
  asset_attractiveness: 4
  energy_class: D
  properties:
    - {name: North mall, value: 120m}
    - {name: West mall, value: 85m}
    - {name: High street, value: 70m}
    - {name: Garage, value: 4m}
  tenants:
    - {name: Hypermarket, rent: 5.2m, unexpired_years: 7, rating: BBB}
    - {name: Department store, rent: 4.1m, unexpired_years: 2, rating: B}
    - {name: Cinema, rent: 2.9m, unexpired_years: 9, rating: B+}
    - {name: Fashion chain, rent: 2.2m, unexpired_years: 3, rating: BB+}
    - {name: Toy shop, rent: 1.5m, unexpired_years: 1.5}
    - {name: Sports shop, rent: 1.4m, unexpired_years: 4, rating: BB, main: false}
    - {name: Pharmacy, rent: 0.6m, unexpired_years: 6}
    - {name: Kiosk, rent: 25k, unexpired_years: 1}
    - {name: Vacant, rent: 0}
  years:
    - {year: 2024, forecast: false, vacancy: 6%}
    - {year: 2025, forecast: false, vacancy: 8%}
    - {year: 2026, forecast: true, vacancy: 8%, net_operating_income: 16m, interest_expense: 8.6m, principal: 3.8m, maintenance_capex: 1.4m, debt: 186m, cash: 5m, working_capital: 0.2m}
    - {year: 2027, forecast: true, vacancy: 7%, net_operating_income: 13.5m, interest_expense: 7.2m, principal: 3m, maintenance_capex: 1.2m, debt: 123m, cash: 8m, working_capital: -0.1m, specific_outflow: 0.5m, net_investment: -70m}
    - {year: 2028, forecast: true, vacancy: 7%, net_operating_income: 12.6m, interest_expense: 5.6m, principal: 2.5m, maintenance_capex: 1.1m, debt: 120.5m, cash: 9m, working_capital: 0.1m, net_investment: 3m}
