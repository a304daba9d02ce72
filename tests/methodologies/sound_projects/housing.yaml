methodology: euler-hermes-project
name: Linden Housing (fictional), old stock at historic cost with a public owner
inputs:
  {project_risk: very_low, financial_risk: low, public_sector_link: control, public_sector_rating: AA+, public_sector_notches: 1,
   vacancy: 1.2%, inflation: 1.8%, reference_rate: 0.4%, operating_costs: 21m, capex: 9m, horizon: 15, void_months: 1,
   letting_cost: 3%, market_value: 1.45bn, cash: 19m, value_growth: 1%, real_rent_growth: 0.3%,
   statements: [
     {year: 2023, forecast: false, gross_revenue: 78m, other_income: 1.1m, operating_expenses: 41m, depreciation: 11m, interest_expense: 5.2m, principal: 11m,
      total_assets: 560m, equity: 190m, debt: 332m, cash: 12m, property_value: 1.42bn, operating_cash_flow: 36m, investing_cash_flow: -14m},
     {year: 2024, forecast: false, gross_revenue: 80m, other_income: 0.9m, operating_expenses: 42m, depreciation: 11m, interest_expense: 5.1m, principal: 11m,
      total_assets: 566m, equity: 205m, debt: 321m, cash: 15m, property_value: 1.35bn, operating_cash_flow: 38m, investing_cash_flow: -17m},
     {year: 2025, forecast: false, gross_revenue: 82m, other_income: 1m, operating_expenses: 43m, depreciation: 11m, interest_expense: 5m, principal: 11m,
      total_assets: 570m, equity: 220m, asset_adjustment: 300m, debt: 310m, cash: 14m, property_value: 1.38bn, operating_cash_flow: 39m, investing_cash_flow: -15m}],
   leases: [
     {name: Flats north, rent: 38m, unexpired_years: 9, indexation: 70%, market_rent: 46m},
     {name: Flats south, rent: 22m, unexpired_years: 9, indexation: 70%, market_rent: 25m},
     {name: Shops, rent: 1.6m, unexpired_years: 3, indexation: 100%},
     {name: Garages, rent: 0.4m, unexpired_years: 0.25, indexation: 0%}],
   loans: [
     {name: Promotional loan, balance: 60m, fixed_rate: 0.5%, repayment: annuity, amortisation_years: 22, years_to_maturity: 22},
     {name: Mortgages, balance: 250m, fixed_rate: 1.9%, repayment: annuity, amortisation_years: 28, years_to_maturity: 9}],
   works: [{name: Insulation, year: 2, cost: 12m}, {name: Lifts, year: 4, cost: 1.5m}]}
