methodology: euler-hermes-project
name: Rook Shopping Centre (fictional), in decline, with a sale, negative equity and a junior loan
inputs:
  {project_risk: highly_elevated, financial_risk: elevated, operational_notches: -2, vacancy: 6%, inflation: 2.5%, reference_rate: 4.2%,
   operating_costs: 3.4m, capex: 0.7m, real_rent_growth: -2%, value_growth: -3%, letting_cost: 60%, void_months: 15,
   debt_service_reserve: 2m, cash_sweep: 100%, value_stress: -35%, inflation_stress: 3%,
   statements: [
     {year: 2023, forecast: false, gross_revenue: 14.8m, operating_expenses: 5.9m, depreciation: 0, interest_expense: 5.1m, principal: 0.9m,
      total_assets: 118m, equity: 19m, debt: 94m, cash: 4m, property_value: 112m, operating_cash_flow: 8.6m, investing_cash_flow: -1.1m, financing_cash_flow: -7m},
     {year: 2024, forecast: false, gross_revenue: 13.1m, other_income: 1.4m, non_recurring_income: 1.4m, operating_expenses: 5.8m, depreciation: 0, interest_expense: 5.9m, principal: 11m,
      total_assets: 93m, equity: 5m, debt: 83m, cash: 4.2m, property_value: 87m, operating_cash_flow: 8.4m, investing_cash_flow: 8.7m, financing_cash_flow: -16.9m},
     {year: 2025, forecast: false, gross_revenue: 11.9m, operating_expenses: 6.3m, non_recurring_expenses: 0.7m, depreciation: 0, interest_expense: 5.8m, principal: 0.8m,
      total_assets: 79m, equity: -8m, debt: 82.2m, cash: 2.6m, property_value: 74m, operating_cash_flow: 5.5m, investing_cash_flow: -0.5m, financing_cash_flow: -6.6m}],
   leases: [
     {name: Department store, rent: 3.6m, unexpired_years: 2.5, indexation: 50%, market_rent: 2m},
     {name: Cinema, rent: 1.4m, unexpired_years: 7, indexation: 100%, market_rent: 1m},
     {name: Small shops, rent: 5.1m, unexpired_years: 2, indexation: 100%, market_rent: 4.6m},
     {name: Kiosk, rent: 18k, unexpired_years: 1, indexation: 0%},
     {name: Empty units, rent: 0, unexpired_years: 0, market_rent: 1.9m, void_months: 30}],
   loans: [
     {name: Senior, rank: 1, balance: 68.2m, margin: 2.4%, repayment: linear, amortisation_years: 85, years_to_maturity: 3, max_ltv: 75%, min_interest_cover: 1.5},
     {name: Junior, rank: 2, balance: 14m, fixed_rate: 11%, repayment: bullet, years_to_maturity: 3, refinancing_ltv: 80%}],
   driver_settings: [{name: vacancy, volatility: 4%, persistence: 0.8}],
   correlations: [{name: rent_value, correlation: 0.5}],
   events: [{name: Fire, probability: 0.5%, lost_rent: 30%, years: 2, cost: 2m}]}
