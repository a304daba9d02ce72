# A company that plans to repay debt by selling property, and gives no asset value by year.
methodology: ethifinance-reic
name: Pintail Estates (fictional)
inputs:
  residential: false
  asset_attractiveness: 4
  energy_class: C
  wault: 4.5
  tenant_rating: BBB-
  top_tenant_share: 15%
  vacancy: 8%
  asset_classes: 1
  largest_asset_share: 20%
  geographic_diversification: mild
  gav: 1bn
  financial_policy_score: 4
  shareholding_score: 4
  unencumbered_assets: 480m
  years:
    - {year: 2024, forecast: false, ebitda: 50m, interest_expense: 30m, gross_debt: 640m, cash: 10m}
    - {year: 2025, forecast: false, ebitda: 50m, interest_expense: 30m, gross_debt: 640m, cash: 10m}
    - {year: 2026, forecast: true, ebitda: 50m, interest_expense: 30m, gross_debt: 420m, cash: 10m}
    - {year: 2027, forecast: true, ebitda: 50m, interest_expense: 30m, gross_debt: 400m, cash: 10m}
    - {year: 2028, forecast: true, ebitda: 50m, interest_expense: 30m, gross_debt: 380m, cash: 10m}
expect:
  debt_to_gav: 55.7303371%     # beyond 20m a year of earnings, 200m is sold: 496m over 880m and 10m of cash
  capitalisation_score: 5
  flags: [gav_by_year_needed, years.weaker_leverage_year]
  doubts: []
