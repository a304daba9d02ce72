methodology: euler-hermes-project
name: Plover Offices (fictional), with the means given in place of statements
inputs:
  {project_risk: low, financial_risk: moderate, gross_revenue: 12m, ebitda: 10.2m, ebit: 6.5m, adjusted_assets: 205m, economic_capital: 78m,
   net_debt: 116m, property_value: 230m, free_cash_flow: 8.8m, interest_expense: 3.9m, principal: 1.8m}
