methodology: scope-real-estate
name: Wren Court Estates (fictional)
inputs:
  business_model: commercial
  assessment_date: 2025-06-30
  market_share: weak
  tenant_quality: moderate
  volatility: medium
  capex_cover: high
  years:
    - {year: 2023, forecast: false, revenue: 5.4m, ebitda: 3.7m, interest_expense: 90k, gross_debt: 2.5m, cash: 8m, total_assets: 88m}
    - {year: 2024, forecast: false, revenue: 5.6m, ebitda: 3.9m, interest_expense: 70k, gross_debt: 2m, cash: 9m, total_assets: 90m}
    - {year: 2025, forecast: true, revenue: 5.7m, ebitda: 4m, interest_expense: 0, gross_debt: 0, cash: 9m, total_assets: 90m}
  properties:
    - {name: Wren Court, region: NL32, country: NL, location_class: B, value: 55m, value_source: valuation, valued_on: 2024-12-31,
       area: 21k, renewed_in: 2016, rent: 3.6m, vacant_rental_value: 100k, pledged: true}
    - {name: Dock Sheds, region: NL32, country: NL, location_class: C, value: 25m, value_source: valuation, valued_on: 2024-12-31,
       area: 30k, renewed_in: 1998, rent: 1.9m, vacant_rental_value: 400k, pledged: false}
  tenants:
    - {name: Fictional Law Firm, rent: 1.4m, industry: industrials, years_to_expiry: 7}
    - {name: Fictional Clinic, rent: 900k, industry: health_care, years_to_expiry: 12, years_to_break: 6}
    - {name: Fictional Kiosk, rent: 12k, industry: consumer_staples, years_to_expiry: 1}
    - {name: Workshops, stands_for: 40, rent: 3.188m, industry: industrials, years_to_expiry: 2.5}
  debt:
    - {name: Mortgage, rank: secured, amount: 2m, years_to_maturity: 2.5, hedged_share: 100%}
  carbon_haircut: 3%
  market_value_decline_b: 20%
  market_value_decline_bb: 28%
  market_value_decline_bbb: 36%
  liquidation_costs: 9%
expect: {doubts: []}
