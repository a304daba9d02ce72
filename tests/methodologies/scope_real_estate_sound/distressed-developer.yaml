methodology: scope-real-estate
name: Gannet Quays (fictional)
inputs:
  business_model: commercial_developer
  assessment_date: 2025-06-30
  market_share: weak
  tenant_quality: weak
  volatility: high
  capex_cover: very_strong_dependence
  years:
    - {year: 2023, forecast: false, revenue: 95m, ebitda: 6m, interest_expense: 38m, gross_debt: 520m, cash: 22m, total_assets: 760m}
    - {year: 2024, forecast: false, revenue: 14m, ebitda: -31m, interest_expense: 61m, gross_debt: 580m, cash: 4m, total_assets: 610m}
    - {year: 2025, forecast: true, revenue: 60m, ebitda: -9m, interest_expense: 74m, gross_debt: 600m, cash: 1m, total_assets: 560m}
  properties:
    - {name: Quay One, region: PL91, country: PL, location_class: A, value: 330m, value_source: valuation, valued_on: 2024-12-31,
       area: 90k, revenue: 9m, pledged: true, collateral_pool: Quay One}
    - {name: Quay Two, region: PL63, country: PL, location_class: B, value: 170m, value_source: offer, valued_on: 2025-04-30,
       value_discount: 15%, area: 75k, revenue: 5m, pledged: true, collateral_pool: Quay Two}
    - {name: Land, region: PL63, country: PL, location_class: C, value: 60m, value_source: book_value, value_discount: 40%,
       area: 0, revenue: 0, pledged: false}
  tenants:
    - {name: Fictional Fund, rent: 9m, industry: real_estate}
    - {name: Fictional Hotelier, rent: 5m, industry: consumer_discretionary}
  projects:
    - {name: Quay One, stage: active, purpose: hold, secured_rent: 4m, rental_value: 24m, development_costs: 450m, irr: -22%}
    - {name: Quay Two, stage: active, purpose: sell, secured_sales: 40m, recognised_sales: 12m, cost_to_complete: 95m,
       development_costs: 280m, irr: -35%}
  debt:
    - {name: Quay One loan, rank: secured, collateral_pool: Quay One, amount: 260m, years_to_maturity: 0.4}
    - {name: Quay Two loan, rank: secured, collateral_pool: Quay Two, non_recourse: true, amount: 150m, years_to_maturity: 1.2}
    - {name: Bond, rank: senior_unsecured, amount: 140m, years_to_maturity: 0.7}
    - {name: Shareholder loan, rank: subordinated, amount: 30m, years_to_maturity: 4, hedged_share: 100%}
  available_cash: 3m
  liquidity_haircut: 30%
  liquidity_notches: -2
  carbon_haircut: 1%
  market_value_decline_b: 20%
  market_value_decline_bb: 28%
  market_value_decline_bbb: 36%
  liquidation_costs: 9%
expect: {doubts: []}
