methodology: ethifinance-ret
name: Single-tenant plant, repaid in full (fictional)
inputs:
  under_construction: false
  residential: false
  asset_attractiveness: 6
  energy_class: D
  asset_value: 24m
  cap_at_main_tenant: true
  tenants:
    - {name: Engine maker, rent: 2.3m, unexpired_years: 18, years_to_break: 8, rating: BBB-}
    - {name: Roof mast, rent: 12k, unexpired_years: 5}
  years:
    - {year: 2025, forecast: false, vacancy: 0%}
    - {year: 2026, forecast: true, vacancy: 0%, net_operating_income: 2.2m, interest_expense: 0.45m, principal: 1.5m, maintenance_capex: 60k, debt: 8.5m, cash: 0.3m}
    - {year: 2027, forecast: true, vacancy: 0%, net_operating_income: 2.24m, interest_expense: 0.38m, principal: 1.6m, maintenance_capex: 60k, debt: 6.9m, cash: 0.4m}
    - {year: 2028, forecast: true, vacancy: 0%, net_operating_income: 2.28m, interest_expense: 0.31m, principal: 1.65m, maintenance_capex: 60k, debt: 5.25m, cash: 0.5m}
    - {year: 2029, forecast: true, net_operating_income: 2.33m, interest_expense: 0.24m, principal: 1.7m, maintenance_capex: 60k, debt: 3.55m, cash: 0.6m}
    - {year: 2030, forecast: true, net_operating_income: 2.37m, interest_expense: 0.16m, principal: 1.75m, maintenance_capex: 60k, debt: 1.8m, cash: 0.7m}
    - {year: 2031, forecast: true, net_operating_income: 2.42m, interest_expense: 0.08m, principal: 1.8m, maintenance_capex: 60k, debt: 0, cash: 0.8m}
    - {year: 2032, forecast: true, net_operating_income: 2.47m, interest_expense: 0, principal: 0, maintenance_capex: 60k, debt: 0, cash: 3m}
