methodology: ethifinance-reic
name: Family landlord with net cash (fictional)
inputs:
  residential: true
  asset_attractiveness: 4
  energy_class: D
  balanced_asset_classes: false
  top_tenant_share: 0.4%
  financial_policy_score: 4
  shareholding_score: 3
  years:
    - {year: 2024, forecast: false, vacancy: 1.5%, ebitda: 2.9m, interest_expense: 0.2m, gross_debt: 6m, cash: 9m, short_term_investments: 2m}
    - {year: 2025, forecast: false, vacancy: 1.2%, ebitda: 3m, interest_expense: 0.17m, gross_debt: 5m, cash: 10m, short_term_investments: 2m}
    - {year: 2026, forecast: true, vacancy: 1%, ebitda: 3.1m, interest_expense: 0.13m, gross_debt: 4m, cash: 10.5m, short_term_investments: 2m}
    - {year: 2027, forecast: true, vacancy: 1%, ebitda: 3.2m, interest_expense: 0.1m, gross_debt: 3m, cash: 11m, short_term_investments: 2m}
    - {year: 2028, forecast: true, vacancy: 0.8%, ebitda: 3.3m, interest_expense: 0.04m, gross_debt: 0, cash: 10m, short_term_investments: 2m}
  properties:
    - {name: Elm terrace, value: 28m, asset_class: residential, country: AT, region: Graz, mortgaged: true}
    - {name: Mill lane, value: 21m, asset_class: residential, country: AT, region: Graz, mortgaged: false}
    - {name: Park side, value: 17m, asset_class: residential, country: AT, region: Graz, mortgaged: false}
    - {name: Abbey yard, value: 12m, asset_class: residential, country: AT, region: Linz, mortgaged: false}
    - {name: Corner shop, value: 2m, asset_class: retail, country: AT, region: Graz, mortgaged: false}
