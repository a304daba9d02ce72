methodology: scope-real-estate
name: Pipit Holding (fictional)
inputs:
  business_model: commercial
  business_risk_profile: BB
  capex_cover: moderate_dependence
  debt_exposed_to_rates: 55%
  years:
    - {year: 2024, forecast: false, revenue: 19m, ebitda: 15m, interest_expense: 6m, gross_debt: 120m, cash: 10m, total_assets: 340m}
  holdings:
    - {name: Offices venture, stake: 45%, adjusted_debt: 380m, adjusted_assets: 700m, carrying_value: 140m}
    - {name: Hotels venture, stake: 70%, well_documented: true, adjusted_debt: 210m, adjusted_assets: 360m, carrying_value: 100m}
expect: {doubts: []}
