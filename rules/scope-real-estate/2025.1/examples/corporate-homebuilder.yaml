# A fictional company in a fictional market, from its statements and projects to its debt ratings.
methodology: scope-real-estate
name: Fictional homebuilder
inputs:
  business_model: homebuilder
  assessment_date: 2025-06-30
  market_share: weak
  tenant_quality: good
  volatility: high
  capex_cover: strong_dependence
  years:
    - {year: 2023, forecast: false, revenue: 190m, ebitda: 24m, interest_expense: 14m, gross_debt: 250m, cash: 30m, total_assets: 440m}
    - {year: 2024, forecast: false, revenue: 200m, ebitda: 27m, interest_expense: 15m, gross_debt: 270m, cash: 30m, total_assets: 450m}
    - {year: 2025, forecast: true, revenue: 240m, ebitda: 33m, interest_expense: 16m, gross_debt: 290m, cash: 30m, total_assets: 460m}
  cities:
    - {name: Northport, standing: international, growth_ten_years: 6%, growth_three_years: 1.2%}
    - {name: Eastbridge, standing: national, growth_ten_years: 1%, growth_three_years: 0.9%}
  properties:
    - {name: Orchard Lane, city: Northport, region: North, value: 180m, value_source: valuation, valued_on: 2025-03-31,
       apartments: 900, revenue: 110m, pledged: true, collateral_pool: Orchard Lane}
    - {name: Foundry Wharf, city: Eastbridge, region: East, value: 120m, value_source: valuation, valued_on: 2025-03-31,
       apartments: 700, revenue: 90m, pledged: true, collateral_pool: Foundry Wharf}
    - {name: Land bank, city: Eastbridge, region: East, value: 100m, value_source: book_value, value_discount: 10%,
       apartments: 0, revenue: 0, pledged: false}
  tenants:
    - {name: Fictional Pension Fund, rent: 14m}
    - {name: Private buyers, stands_for: 620, rent: 186m}
  projects:
    - {name: Meadow Court, stage: completed, purpose: sell, secured_sales: 120m, recognised_sales: 120m,
       development_costs: 100m, project_debt: 70m, cash_flows: [0, 43.2m]}
    - {name: Orchard Lane, stage: active, purpose: sell, secured_sales: 190m, recognised_sales: 30m, cost_to_complete: 150m,
       development_costs: 300m, project_debt: 200m, cash_flows: [0, 57.5m, 85.9625m]}
    - {name: Foundry Wharf, stage: active, purpose: sell, secured_sales: 80m, recognised_sales: 10m, cost_to_complete: 140m,
       development_costs: 200m, project_debt: 140m, cash_flows: [0, 0, 79.86m]}
    - {name: Quarry Fields, stage: planned, purpose: sell, secured_sales: 10m, recognised_sales: 0}
  debt:
    - {name: Orchard Lane loan, rank: secured, collateral_pool: Orchard Lane, amount: 90m, years_to_maturity: 2.5, hedged_share: 50%}
    - {name: Orchard Lane mezzanine, rank: secured, priority: 2, collateral_pool: Orchard Lane, amount: 40m,
       years_to_maturity: 3, hedged_share: 100%}
    - {name: Foundry Wharf loan, rank: secured, collateral_pool: Foundry Wharf, non_recourse: true, amount: 80m, years_to_maturity: 0.9}
    - {name: Bank line, rank: senior_unsecured, amount: 10m, years_to_maturity: 0.5}
    - {name: Bond 2028, rank: senior_unsecured, amount: 50m, years_to_maturity: 3, hedged_share: 0%}
  available_cash: 25m
  liquidity_haircut: 20%
  going_concern_ebitda: 20m
  going_concern_multiple: 5
  liquidation_costs: 12%
  carbon_haircut: 2%
  # For a real country, name a BIS download instead: {file: WS_SPP_csv_col.csv, country: DE}
  house_prices:
    - {date: 2014-12-31, price: 100}
    - {date: 2015-12-31, price: 118}
    - {date: 2016-12-31, price: 140}
    - {date: 2017-12-31, price: 150}
    - {date: 2018-12-31, price: 120}
    - {date: 2019-12-31, price: 102}
    - {date: 2020-12-31, price: 108}
    - {date: 2021-12-31, price: 130}
    - {date: 2022-12-31, price: 148}
    - {date: 2023-12-31, price: 133}
    - {date: 2024-12-31, price: 138}
expect:
  doubts: []
  business_risk_profile: BB
  financial_risk_profile: B
  issuer_rating: B
  debt:
    - {name: Orchard Lane loan, rating: BB}
    - {name: Bond 2028, rating: BB-}
