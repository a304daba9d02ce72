# A fictional project with two slips. A lease is listed twice under two spellings, and costs are typed in thousands.
methodology: euler-hermes-project
name: Finch Retail Park (fictional)
inputs:
  project_risk: moderate
  financial_risk: moderate
  statements:
    - {year: 2025, forecast: false, gross_revenue: 4m, operating_expenses: 0.7m, depreciation: 1m, interest_expense: 1.4m,
       principal: 0, total_assets: 56m, equity: 20m, debt: 35m, cash: 1m, property_value: 60m,
       operating_cash_flow: 3.3m, investing_cash_flow: -0.2m}
  leases:
    - {name: Garden centre, rent: 2.5m, unexpired_years: 12, indexation: 100%}
    - {name: Bicycle shop, rent: 1.5m, unexpired_years: 11, indexation: 100%}
    - {name: Bicycle shop Ltd, rent: 1.5m, unexpired_years: 11, indexation: 100%}
  loans:
    - {name: Mortgage, balance: 35m, fixed_rate: 4%, repayment: bullet, years_to_maturity: 6}
  vacancy: 0%
  inflation: 2%
  reference_rate: 2.5%
  operating_costs: 700
  capex: 0.2m
  paths: 2000
expect:
  rent_to_statements: 137.5%    # 5.5m over 4m
  doubts: [rent_exceeds_revenue, costs_below_statements, costs_to_rent]
