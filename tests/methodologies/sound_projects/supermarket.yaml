methodology: euler-hermes-project
name: Wren Supermarket (fictional), small and let to one tenant, with no statements
inputs:
  {location_risk: moderate, property_risk: low, leasing_risk: moderate, location_weight: 30%, property_weight: 20%, leasing_weight: 50%,
   financial_risk: moderate, vacancy: 0%, inflation: 2%, reference_rate: 3.1%, operating_costs: 9k, capex: 6k, other_outflow: 22k,
   market_value: 6.2m, cash: 45k, tenant_default_probability: 0.4%, refinancing_ltv: 60%, refinancing_margin: 1.6%, rate_stress: 3%,
   leases: [
     {name: Grocer, rent: 372k, unexpired_years: 13.5, indexation: 65%, market_rent: 340k, void_months: 12},
     {name: Bakery, rent: 14k, unexpired_years: 4, indexation: 0%, fixed_uplift: 2%}],
   loans: [{name: Savings bank, balance: 3.7m, margin: 1.45%, reference_floor: 0%, reference_cap: 4.5%, repayment: linear, amortisation_years: 50, years_to_maturity: 10}],
   scenarios: [{name: Grocer leaves, from_year: 3, lost_rent: 96%, lost_rent_years: 1, value_change: -30%}]}
