# A fictional company, with fictional tenants and cities, from its statements and rent roll to its debt ratings.
methodology: scope-real-estate
name: Fictional office landlord
inputs:
  business_model: commercial
  assessment_date: 2025-06-30
  market_share: moderate
  tenant_quality: good
  volatility: low
  capex_cover: moderate_dependence
  years:
    - {year: 2023, forecast: false, revenue: 78m, ebitda: 56m, interest_expense: 26m, gross_debt: 850m, cash: 40m,
       total_assets: 1560m, derivative_assets: 10m, operating_cash_flow: 27m, capex: 36m}
    - {year: 2024, forecast: false, revenue: 80m, ebitda: 58m, interest_expense: 28m, gross_debt: 860m, cash: 50m,
       total_assets: 1570m, derivative_assets: 10m, operating_cash_flow: 28m, capex: 40m}
    - {year: 2025, forecast: true, revenue: 82m, ebitda: 60m, interest_expense: 33m, gross_debt: 870m, cash: 60m,
       total_assets: 1580m, derivative_assets: 10m, operating_cash_flow: 26m, capex: 44m}
  signed_disposals: 9m
  cities:
    - {name: Northport, office_stock: 14m, office_turnover: 450k}
    - {name: Eastbridge, office_stock: 4m, office_turnover: 90k}
    - {name: Southmere, office_stock: 2.5m, office_turnover: 30k}
  properties:
    - {name: Harbour Tower, city: Northport, region: North, country: DE, value: 500m, value_source: valuation,
       valued_on: 2024-12-31, area: 110k, renewed_in: 2019, rent: 25m, vacant_rental_value: 1m, pledged: true}
    - {name: Canal Yards, city: Northport, region: North, country: DE, value: 300m, value_source: valuation,
       valued_on: 2024-12-31, area: 80k, renewed_in: 2012, rent: 16m, vacant_rental_value: 1.5m, pledged: false}
    - {name: Station Quarter, city: Eastbridge, region: East, country: DE, value: 400m, value_source: valuation,
       valued_on: 2024-12-31, area: 130k, renewed_in: 2015, rent: 22m, vacant_rental_value: 1.5m, pledged: true}
    - {name: Mill Campus, city: Eastbridge, region: East, country: DE, value: 200m, value_source: valuation,
       valued_on: 2024-12-31, area: 70k, renewed_in: 2008, rent: 11m, vacant_rental_value: 1m, pledged: false}
    # Its valuation is over a year old, so the book value stands in, less a discount.
    - {name: Lakeside Park, city: Southmere, region: South, country: DE, value: 110m, value_source: valuation,
       valued_on: 2023-12-31, book_value: 100m, value_discount: 10%, area: 50k, renewed_in: 2001, rent: 6m,
       vacant_rental_value: 1m, pledged: false}
  tenants:
    - {name: Fictional Insurer, rent: 3m, industry: financials, years_to_expiry: 9}
    - {name: Fictional Insurer, rent: 2m, industry: financials, years_to_expiry: 4}
    - {name: Fictional Ministry, rent: 4m, industry: public_sector, years_to_expiry: 12}
    - {name: Fictional Software, rent: 3m, industry: information_technology, years_to_expiry: 10, years_to_break: 5}
    - {name: Other financial firms, stands_for: 10, rent: 10m, industry: financials, years_to_expiry: 6}
    - {name: Other industrial firms, stands_for: 28, rent: 14m, industry: industrials, years_to_expiry: 5}
    - {name: Small tenants, stands_for: 220, rent: 44m, industry: mixed, years_to_expiry: 4}
  debt:
    - {name: Mortgage loans, rank: secured, amount: 430m, undrawn: 20m, years_to_maturity: 5, hedged_share: 80%}
    - {name: Bond 2026, rank: senior_unsecured, amount: 80m, years_to_maturity: 0.8}
    - {name: Bond 2030, rank: senior_unsecured, amount: 250m, years_to_maturity: 5, hedged_share: 100%}
    - {name: Junior notes, rank: subordinated, amount: 100m, years_to_maturity: 8, hedged_share: 0%}
  available_cash: 50m
  undrawn_facilities: 20m
  liquidity_haircut: 10%
  liquidity_notches: -1
  other_assets:
    - {name: Cash, value: 50m, discount: 100%}
    - {name: Net working capital, value: 10m, discount: 50%}
  market_value_decline_b: 25%
  market_value_decline_bb: 35%
  market_value_decline_bbb: 45%
  legal_costs: 1.5%
  notary_costs: 0.5%
  broker_costs: 2%
  transfer_tax: 5%
  servicer_costs: 1%
  carbon_intensity: 40
  decarbonisation_cost: 5
  carbon_discount_rate: 5%
expect:
  doubts: []
  business_risk_profile: BB+
  financial_risk_profile: BB
  issuer_rating: BB-
  debt:
    - {name: Mortgage loans, rating: BBB-}
    - {name: Bond 2030, rating: BB+}
    - {name: Junior notes, rating: B+}
