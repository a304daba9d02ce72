methodology: euler-hermes-project
name: Tern Hotel (fictional), opened last year after two years of building
inputs:
  {project_risk: slightly_elevated, financial_risk: slightly_elevated, operational_notches: -1, vacancy: 0%, inflation: 2%, reference_rate: -0.3%,
   operating_costs: 0.2m, capex: 0.15m,
   statements: [
     {year: 2023, forecast: false, gross_revenue: 0, operating_expenses: 0.1m, depreciation: 0, interest_expense: 0.1m, principal: 0,
      total_assets: 19m, equity: 13m, debt: 5m, cash: 6m, property_value: 13m, operating_cash_flow: -0.1m, investing_cash_flow: -12m},
     {year: 2024, forecast: false, gross_revenue: 0, operating_expenses: 0.2m, depreciation: 0, interest_expense: 0.4m, principal: 0,
      total_assets: 38m, equity: 12.4m, debt: 24m, equity_like_debt: 2m, cash: 2m, property_value: 38m, operating_cash_flow: -0.3m, investing_cash_flow: -23m},
     {year: 2025, forecast: false, gross_revenue: 0.9m, operating_expenses: 0.3m, depreciation: 0.4m, interest_expense: 0.7m, principal: 0,
      total_assets: 42m, equity: 11.9m, debt: 29m, equity_like_debt: 2m, cash: 0.8m, property_value: 47m, operating_cash_flow: 0.5m, investing_cash_flow: -5.4m},
     {year: 2026, forecast: true, gross_revenue: 2.6m, operating_expenses: 0.2m, depreciation: 1.1m, interest_expense: 0.7m, principal: 0.5m,
      total_assets: 41.5m, equity: 12.2m, debt: 28.5m, equity_like_debt: 2m, cash: 1.2m, property_value: 48m, operating_cash_flow: 2.3m, investing_cash_flow: -0.1m}],
   leases: [{name: Operator, rent: 2.6m, unexpired_years: 24, indexation: 80%}],
   loans: [{name: Mortgage, balance: 27m, fixed_rate: 2.6%, repayment: annuity, amortisation_years: 33, years_to_maturity: 10, refinancing_margin: 1.9%}]}
