# A fictional landlord that also develops, in two countries, with a subsidiary that borrows. The declines and costs are invented.
methodology: scope-real-estate
name: Fictional mixed group
inputs:
  business_model: commercial
  second_business_model: commercial_developer
  second_business_share: 30%
  assessment_date: 2025-06-30
  market_share: moderate
  tenant_quality: moderate
  volatility: medium
  capex_cover: strong_dependence
  top_three_share: 18%
  top_ten_share: 41%
  top_industry_share: 28%
  wault: 5
  years:
    - {year: 2024, forecast: false, revenue: 56m, ebitda: 40m, interest_expense: 26m, gross_debt: 620m, cash: 20m, total_assets: 1030m}
    - {year: 2025, forecast: true, revenue: 60m, ebitda: 44m, interest_expense: 28m, gross_debt: 660m, cash: 20m, total_assets: 1070m}
  properties:
    - {name: Ring Offices, region: DE21, country: Germany, property_type: office, location_class: A, value: 500m,
       value_source: valuation, valued_on: 2024-12-31, area: 100k, renewed_in: 2017, rent: 24m, vacant_rental_value: 2m, pledged: true}
    - {name: Gate Arcade, region: DE71, country: DE, property_type: retail, location_class: B, value: 200m,
       value_source: valuation, valued_on: 2024-12-31, area: 70k, renewed_in: 2009, rent: 12m, vacant_rental_value: 2m, pledged: false}
    - {name: River Sheds, region: PL91, country: PL, owner: Fictional Polska, location_class: B, value: 300m,
       value_source: valuation, valued_on: 2024-12-31, area: 350k, renewed_in: 2020, rent: 20m, vacant_rental_value: 1m, pledged: false}
  projects:
    - {name: Ring Tower, stage: active, purpose: hold, secured_rent: 5m, rental_value: 20m, development_costs: 320m}
  markets:
    - {name: Germany, country: DE, market_value_decline_b: 20%, market_value_decline_bb: 30%, market_value_decline_bbb: 40%}
    - {name: German shops, country: DE, property_type: retail, market_value_decline_b: 30%, market_value_decline_bb: 40%,
       market_value_decline_bbb: 50%}
    - {name: Poland, country: Poland, market_value_decline_b: 25%, market_value_decline_bb: 35%, market_value_decline_bbb: 45%,
       liquidation_costs: 6%}
  liquidation_costs: 10%
  carbon_haircut: 2%
  debt:
    - {name: Mortgage, rank: secured, amount: 280m, years_to_maturity: 4, hedged_share: 90%}
    - {name: Polish bank loan, rank: senior_unsecured, borrower: Fictional Polska, amount: 140m, years_to_maturity: 3, hedged_share: 70%}
    - {name: Parent bond, rank: senior_unsecured, amount: 200m, years_to_maturity: 5, hedged_share: 100%}
expect:
  doubts: []
  industry_risk: BB-            # 70% of BB and 30% of B
  pre_letting_category: CCC     # 5m of 20m
  debt:
    - {name: Polish bank loan, recovery_bb: 100%}
    # Under the BB stress the offices leave 306 - 280, the arcade 104.4, and the subsidiary 177.66 - 140.
    - {name: Parent bond, recovery_bb: 84.03%}
