# A fictional project with fictional tenants, from its statements and leases to the rating.
methodology: euler-hermes-project
name: Canal Business Park (fictional)
inputs:
  location_risk: low
  property_risk: moderate
  leasing_risk: slightly_elevated
  location_weight: 40%
  property_weight: 25%
  leasing_weight: 35%

  statements:
    - {year: 2023, forecast: false, gross_revenue: 5.6m, operating_expenses: 0.9m, depreciation: 1.4m,
       interest_expense: 1.7m, principal: 0.6m, total_assets: 76m, equity: 25m, debt: 49.2m, equity_like_debt: 4m,
       cash: 1.6m, property_value: 82m, operating_cash_flow: 4.5m, investing_cash_flow: -0.4m, financing_cash_flow: -3.9m}
    - {year: 2024, forecast: false, gross_revenue: 5.8m, other_income: 0.5m, non_recurring_income: 0.5m,
       operating_expenses: 0.9m, depreciation: 1.4m,
       interest_expense: 1.8m, principal: 0.6m, total_assets: 75.2m, equity: 24.8m, debt: 48.6m, equity_like_debt: 4m,
       cash: 1.8m, property_value: 79m, operating_cash_flow: 5.1m, investing_cash_flow: -0.5m, financing_cash_flow: -4.4m}
    - {year: 2025, forecast: false, gross_revenue: 5.9m, operating_expenses: 1.2m, non_recurring_expenses: 0.2m,
       depreciation: 1.4m, asset_adjustment: -0.4m,
       interest_expense: 1.7m, principal: 0.6m, total_assets: 74.4m, equity: 24.6m, debt: 48m, equity_like_debt: 4m,
       cash: 2m, property_value: 80m, operating_cash_flow: 4.5m, investing_cash_flow: -0.4m, financing_cash_flow: -3.9m}
    - {year: 2026, forecast: true, gross_revenue: 5.9m, operating_expenses: 1m, depreciation: 1.4m, asset_adjustment: -0.4m,
       interest_expense: 1.6m, principal: 0.6m, total_assets: 73.4m, equity: 24.2m, debt: 47.4m, equity_like_debt: 4m,
       cash: 2m, property_value: 80m, operating_cash_flow: 4.7m, investing_cash_flow: -0.4m, financing_cash_flow: -4.3m}
  leases:
    - {name: Software house, industry: technology, rent: 1.5m, unexpired_years: 8, indexation: 100%, market_rent: 1.4m}
    - {name: Software house, industry: technology, rent: 0.3m, unexpired_years: 3, indexation: 100%, market_rent: 0.3m}
    - {name: Insurer, industry: finance, rent: 1.4m, unexpired_years: 5.5, indexation: 80%, market_rent: 1.4m}
    - {name: Laboratory, industry: health, rent: 1.2m, unexpired_years: 12, indexation: 0%, fixed_uplift: 1.5%, market_rent: 1.1m}
    - {name: Engineering office, industry: technology, rent: 0.9m, unexpired_years: 2.25, indexation: 100%, market_rent: 0.95m}
    - {name: Training college, industry: education, rent: 0.7m, unexpired_years: 4, indexation: 60%, market_rent: 0.7m}
    - {name: Empty floor, rent: 0, unexpired_years: 0, market_rent: 0.2m, void_months: 12}
  loans:
    - {name: Mortgage, balance: 36m, fixed_rate: 3.4%, repayment: linear, amortisation_years: 60, years_to_maturity: 7}
    - {name: Bank loan, balance: 8m, margin: 2.2%, reference_cap: 4%, repayment: bullet, years_to_maturity: 4}
  works:
    - {name: New roofs, year: 5, cost: 0.6m}

  vacancy: 2%
  inflation: 2%
  reference_rate: 2.5%
  operating_costs: 1m
  capex: 0.4m
  other_outflow: 0.2m

  # These replace stand-ins, and add to the standard scenarios and events.
  rent_stress: -20%
  driver_settings:
    - {name: rent, volatility: 5%}
  correlations:
    - {name: rent_vacancy, correlation: -0.6}
  scenarios:
    - {name: Slump at the refinancing, from_year: 7, market_rent_change: -10%, rate_change: 1.5%, value_change: -25%}
  events:
    - {name: Flood, probability: 0.2%, lost_rent: 40%, years: 1, cost: 1m}

  financial_risk: moderate
  operational_notches: -1
expect:
  weighted_position: 2.95       # 2 × 40% + 3 × 25% + 4 × 35%
  project_risk: moderate
  largest_tenant_share: 30%     # 1.8m of 6m
  dscr: 1.85869565              # 17.1m over 6.8m of interest and 2.4m of principal
  anchor_rating: BBB
  standalone_rating: BBB-
  rating: BBB-
  rent_to_statements: 99.66102%  # 6m less 2% of vacancy, over 5.9m
  doubts: []
