# A fictional company with fictional tenants, from its statements, properties and rent roll to the rating.
methodology: ethifinance-reic
name: Quayside Properties (fictional)
inputs:
  residential: false
  asset_attractiveness: 3
  energy_class: C
  physical_risk_notches: -1
  balanced_asset_classes: false
  financial_policy_score: 4
  shareholding_score: 3
  maturing_debt: 300m
  tenants: reic-statements-tenants.csv
  years:
    - {year: 2023, forecast: false, vacancy: 6%, ebitda: 100m, interest_expense: 28m,
       gross_debt: 900m, cash: 40m, gav: 2200m, unencumbered_assets: 1500m}
    - {year: 2024, forecast: false, vacancy: 5%, ebitda: 104m, interest_expense: 30m,
       gross_debt: 940m, cash: 50m, gav: 2400m, unencumbered_assets: 1680m}
    - {year: 2025, forecast: true, vacancy: 4.5%, ebitda: 110m, interest_expense: 32m,
       gross_debt: 960m, cash: 45m, gav: 2450m, unencumbered_assets: 1700m}
    - {year: 2026, forecast: true, vacancy: 4%, ebitda: 116m, interest_expense: 34m,
       gross_debt: 980m, cash: 55m, gav: 2450m, unencumbered_assets: 1750m}
    - {year: 2027, forecast: true, vacancy: 3.5%, ebitda: 120m, interest_expense: 36m,
       gross_debt: 1020m, cash: 60m, gav: 2500m, unencumbered_assets: 1770m}
  properties:
    - {name: River tower, value: 420m, asset_class: office, country: FR, region: Paris, mortgaged: false, central: true}
    - {name: Station court, value: 380m, asset_class: office, country: FR, region: Paris, mortgaged: true, central: true}
    - {name: East campus, value: 340m, asset_class: office, country: FR, region: Lyon, mortgaged: true, central: false}
    - {name: Silk house, value: 300m, asset_class: office, country: FR, region: Lyon, mortgaged: false, central: true}
    - {name: Ring road mall, value: 280m, asset_class: retail, country: FR, region: Paris, mortgaged: false, central: false}
    - {name: North depot, value: 260m, asset_class: logistics, country: FR, region: Lille, mortgaged: false, central: false}
    - {name: Market arcade, value: 220m, asset_class: retail, country: FR, region: Lille, mortgaged: false, central: true}
    - {name: South depot, value: 200m, asset_class: logistics, country: FR, region: Lyon, mortgaged: false, central: false}
expect:
  wault: 6.16153846                 # 801m of rent times years, over 130m
  tenant_rating: A-                 # position 758 / 108
  vacancy: 4.75%                    # half of 5.5% and half of 4%
  largest_asset_share: 17.5%        # 420m of 2,400m
  top_tenant_share: 20%             # the ministry's two leases
  net_debt_to_ebitda: 8.27272727    # 910m over 110m
  interest_cover: 3.4375            # 110m over 32m
  debt_to_gav: 39.1836735%          # 960m over 2,450m
  unencumbered_share: 70%           # 1,680m over 2,400m
  business_risk_score: 3.3
  financial_risk_score: 4.4
  anchor_score: 3.85
  refinancing_assumed: true         # 940m of free central assets against twice 300m
  rating: A-
  doubts: []
