methodology: ethifinance-reic
name: Mixed portfolio, from raw data (fictional)
inputs:
  residential: false
  asset_attractiveness: 4
  energy_class: D
  balanced_asset_classes: false
  financial_policy_score: 4
  shareholding_score: 3
  rent_roll_date: 2025-12-31
  years:
    - {year: 2024, forecast: false, vacancy: 9%, ebitda: 52m, interest_expense: 21m, gross_debt: 610m, cash: 18m, gav: 1.12bn, unencumbered_assets: 420m}
    - {year: 2025, forecast: false, vacancy: 8%, ebitda: 55m, interest_expense: 24m, gross_debt: 640m, cash: 12m, gav: 1.15bn, unencumbered_assets: 430m}
    - {year: 2026, forecast: true, vacancy: 8%, ebitda: 57m, interest_expense: 26m, gross_debt: 650m, cash: 15m, gav: 1.17bn, unencumbered_assets: 440m}
    - {year: 2027, forecast: true, vacancy: 7%, ebitda: 60m, interest_expense: 28m, gross_debt: 660m, cash: 14m, gav: 1.2bn, unencumbered_assets: 440m}
    - {year: 2028, forecast: true, vacancy: 6.5%, ebitda: 62m, interest_expense: 29m, gross_debt: 665m, cash: 20m, gav: 1.22bn, unencumbered_assets: 470m}
  properties:
    - {name: Harbour tower, value: 380m, asset_class: office, country: DE, region: Hamburg, mortgaged: true}
    - {name: Canal court, value: 240m, asset_class: office, country: Germany, region: Hamburg, mortgaged: true}
    - {name: Linden mall, value: 190m, asset_class: retail, country: DE, region: Berlin, mortgaged: false}
    - {name: Ring depot, value: 130m, asset_class: logistics, country: DE, region: Hanover, mortgaged: false}
    - {name: Station hotel, value: 100m, asset_class: hotel, country: DE, region: Berlin, mortgaged: true}
    - {name: Old brewery, value: 104m, asset_class: office, country: DE, region: Leipzig, mortgaged: false}
    - {name: Corner plot, value: 6m, asset_class: other, country: DE, region: Berlin, mortgaged: false}
  tenants:
    - {name: Shipping line, rent: 14m, lease_end: 2033-12-31, break_date: 2028-12-31, rating: BB+}
    - {name: SHIPPING LINE, rent: 3m, lease_end: 2029-06-30}
    - {name: City authority, rent: 12m, lease_end: 2035-12-31, rating: AA}
    - {name: Grocer, rent: 10m, lease_end: 2030-09-30, rating: BBB}
    - {name: Hotel operator, rent: 7m, lease_end: 2040-12-31, rating: B+}
    - {name: Carrier, rent: 8m, lease_end: 2027-12-31, rating: BB}
    - {name: Law firm, rent: 5m, lease_end: 2028-03-31}
    - {name: Gym, rent: 2.5m, lease_end: 2025-09-30}
    - {name: Clinic, rent: 3.5m, lease_end: 2031-12-31, break_date: 2029-12-31}
    - {name: Bakery, rent: 90k, lease_end: 2027-12-31}
    - {name: Fourth floor, rent: 5m, vacant: true}
