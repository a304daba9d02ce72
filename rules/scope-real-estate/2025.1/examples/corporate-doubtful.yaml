# A fictional company with two slips: the forecast has no interest, and the accounts leave out the bond.
methodology: scope-real-estate
name: Fictional landlord with slips
inputs:
  business_model: commercial
  business_risk_profile: BBB-
  capex_cover: moderate_dependence
  years:
    - {year: 2024, forecast: false, revenue: 60m, ebitda: 48m, interest_expense: 20m, gross_debt: 300m, cash: 20m, total_assets: 1020m}
    - {year: 2025, forecast: true, revenue: 60m, ebitda: 48m, interest_expense: 0, gross_debt: 300m, cash: 20m, total_assets: 1020m}
  debt:
    - {name: Bank loans, rank: secured, amount: 300m, years_to_maturity: 5, hedged_share: 100%}
    - {name: Bond, rank: senior_unsecured, amount: 350m, years_to_maturity: 4, hedged_share: 100%}
expect:
  doubts: [accounts_to_debt_list, years.interest_rate]
