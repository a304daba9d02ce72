# A fictional transaction with fictional tenants, from its forecast, valuation and rent roll to the rating.
methodology: ethifinance-ret
name: Junction Warehouses (fictional)
inputs:
  residential: false
  under_construction: false
  asset_attractiveness: 4
  energy_class: B
  tenant_concentration_notches: -1
  properties:
    - {name: North shed, value: 50m}
    - {name: South shed, value: 30m}
  tenants:
    - {name: Grocer, rent: 2.2m, unexpired_years: 8, rating: BBB+}
    - {name: Parcel carrier, rent: 1.8m, unexpired_years: 6, rating: BBB}
    - {name: Furniture importer, rent: 1m, unexpired_years: 3, rating: BB}
    - {name: Workshop, rent: 0.6m, unexpired_years: 5, main: false}
  # The loan has five years to run. Vacancy, debt and cash count for the first three.
  years:
    - {year: 2023, forecast: false, vacancy: 4%}
    - {year: 2024, forecast: false, vacancy: 2%}
    - {year: 2025, forecast: true, net_operating_income: 5m, interest_expense: 2m, principal: 1.25m,
       maintenance_capex: 0.3m, vacancy: 2%, debt: 48.75m, cash: 1.5m}
    - {year: 2026, forecast: true, net_operating_income: 5.1m, interest_expense: 1.95m, principal: 1.25m,
       maintenance_capex: 0.3m, vacancy: 3%, debt: 47.5m, cash: 2m, net_investment: 3m}
    - {year: 2027, forecast: true, net_operating_income: 5.2m, interest_expense: 1.9m, principal: 1.25m,
       maintenance_capex: 0.3m, vacancy: 4%, debt: 46.25m, cash: 2.5m}
    - {year: 2028, forecast: true, net_operating_income: 5.3m, interest_expense: 1.85m, principal: 1.25m,
       maintenance_capex: 0.3m}
    - {year: 2029, forecast: true, net_operating_income: 5.4m, interest_expense: 1.8m, principal: 1.25m,
       maintenance_capex: 0.3m}
expect:
  wault: 6.14285714       # 34.4m of rent times years, over 5.6m
  tenant_rating: BBB      # position 45.8 / 5
  vacancy: 3%
  ltv: 56.547619%         # 47.5m over 80m of value, 2m of investment and 2m of cash
  icr: 2.73684211         # 5.2m over 1.9m
  dscr: 1.55555556        # 4.9m over 3.15m
  asset_risk_score: 3.05555556
  financial_risk_score: 3.175
  anchor_score: 3.10333333
  rating: A+
  doubts: []
