methodology: ethifinance-reic
name: Loss-maker that sells property (fictional)
inputs:
  residential: false
  asset_attractiveness: 6
  wault: 2.2
  tenant_rating: B
  energy_class: F
  asset_classes: 2
  balanced_asset_classes: false
  largest_asset_share: 31%
  geographic_diversification: poor
  top_tenant_share: 18%
  financial_policy_score: 4
  shareholding_score: 3
  years:
    - {year: 2024, forecast: false, vacancy: 24%, ebitda: -9m, interest_expense: 11m, gross_debt: 210m, cash: 9m, gav: 330m, unencumbered_assets: 40m}
    - {year: 2025, forecast: false, vacancy: 28%, ebitda: -6m, interest_expense: 12m, gross_debt: 215m, cash: 4m, gav: 300m, unencumbered_assets: 30m}
    - {year: 2026, forecast: true, vacancy: 25%, ebitda: -2m, interest_expense: 11m, gross_debt: 180m, cash: 6m, gav: 260m, unencumbered_assets: 30m}
    - {year: 2027, forecast: true, vacancy: 21%, ebitda: 3m, interest_expense: 9m, gross_debt: 150m, cash: 5m, gav: 230m, unencumbered_assets: 25m}
    - {year: 2028, forecast: true, vacancy: 17%, ebitda: 6m, interest_expense: 8m, gross_debt: 145m, cash: 5m, gav: 230m, unencumbered_assets: 25m}
