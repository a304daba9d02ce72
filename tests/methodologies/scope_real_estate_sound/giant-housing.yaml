methodology: scope-real-estate
name: Continental Homes (fictional)
inputs:
  business_model: multifamily
  assessment_date: 2025-06-30
  market_share: strong
  tenant_quality: good
  volatility: low
  capex_cover: solid
  years:
    - {year: 2024, forecast: false, revenue: 4.9bn, ebitda: 2.7bn, interest_expense: 760m, gross_debt: 43bn, other_debt: 1.1bn,
       cash: 1.7bn, restricted_cash: 200m, total_assets: 103bn, derivative_assets: 400m}
    - {year: 2025, forecast: true, revenue: 5bn, ebitda: 2.8bn, interest_expense: 850m, gross_debt: 42bn, other_debt: 1.1bn,
       cash: 1.5bn, restricted_cash: 200m, total_assets: 104bn, derivative_assets: 400m}
  properties:
    - {name: Capital homes, region: DE30, country: DE, location_class: A, value: 30bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 140k, renewed_in: 2008, rent: 950m, vacant_rental_value: 19.0m}
    - {name: Western homes, region: DEA1, country: Germany, location_class: B, value: 20bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 130k, renewed_in: 2001, rent: 820m, vacant_rental_value: 16.4m}
    - {name: Northern homes, region: DE60, country: DE, location_class: A, value: 14bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 70k, renewed_in: 2010, rent: 480m, vacant_rental_value: 9.6m}
    - {name: Southern homes, region: DE21, country: DE, location_class: A, value: 12bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 45k, renewed_in: 2012, rent: 370m, vacant_rental_value: 7.4m}
    - {name: Eastern homes, region: DED2, country: DE, location_class: B, value: 9bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 75k, renewed_in: 2004, rent: 390m, vacant_rental_value: 7.8m}
    - {name: Nordic homes, region: SE11, country: Sweden, location_class: A, value: 8bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 40k, renewed_in: 2009, rent: 360m, vacant_rental_value: 7.2m}
    - {name: Alpine homes, region: AT13, country: AT, location_class: A, value: 6bn, value_source: valuation, valued_on: 2024-12-31,
       apartments: 35k, renewed_in: 2011, rent: 210m, vacant_rental_value: 4.2m}
  tenants:
    - {name: Households, stands_for: 524k, rent: 3.57bn, tenancy_years: 13}
    - {name: Fictional Grocer, rent: 7m, tenancy_years: 9}
    - {name: Fictional Nursery, rent: 400k, tenancy_years: 6}
  debt:
    - {name: Mortgages, rank: secured, amount: 13bn, years_to_maturity: 7, hedged_share: 95%}
    - {name: Bonds due soon, rank: senior_unsecured, amount: 6bn, years_to_maturity: 1.5}
    - {name: Bonds, rank: senior_unsecured, amount: 23.95bn, years_to_maturity: 7, hedged_share: 100%}
    - {name: Private note, rank: senior_unsecured, amount: 50m, years_to_maturity: 20, hedged_share: 100%}
expect: {doubts: []}
