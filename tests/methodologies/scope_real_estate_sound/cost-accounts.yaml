methodology: scope-real-estate
name: Aldgrove Housing (fictional)
inputs:
  business_model: multifamily
  business_risk_profile: BBB
  capex_cover: moderate_dependence
  debt_exposed_to_rates: 48%
  years:
    - {year: 2023, forecast: false, revenue: 118m, ebitda: 58m, interest_expense: 11m, gross_debt: 980m, other_debt: 60m, cash: 25m,
       total_assets: 1.3bn, revaluation: 1.5bn}
    - {year: 2024, forecast: false, revenue: 124m, ebitda: 61m, interest_expense: 15m, gross_debt: 1.05bn, other_debt: 60m, cash: 18m,
       total_assets: 1.38bn, revaluation: 1.4bn}
    - {year: 2025, forecast: true, revenue: 130m, ebitda: 64m, interest_expense: 19m, gross_debt: 1.1bn, other_debt: 62m, cash: 15m,
       total_assets: 1.45bn, revaluation: 1.45bn}
expect: {doubts: []}
