# A bullet that falls due in the second year, on a rent roll with dates, a break, a vacant unit and a small tenant.
methodology: ethifinance-ret
name: Dunlin Yard (fictional)
inputs:
  residential: false
  under_construction: false
  asset_attractiveness: 4
  energy_class: C
  vacancy: 5%
  asset_value: 50m
  rent_roll_date: 2025-12-31
  tenants:
    - {name: Printer, rent: 1.8m, lease_end: 2035-12-31, break_date: 2029-12-31, rating: BBB}
    - {name: Wholesaler, rent: 1.1m, lease_end: 2033-12-31, rating: BB}
    - {name: Cafe, rent: 0.1m, unexpired_years: 2}
    - {name: Unit 4, rent: 0.15m, vacant: true}
  years:
    - {year: 2026, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 36m, cash: 0}
    - {year: 2027, forecast: true, net_operating_income: 2.8m, interest_expense: 1.6m, principal: 0, debt: 0, cash: 0}
    - {year: 2028, forecast: true, net_operating_income: 3m, interest_expense: 0, principal: 0, debt: 0, cash: 0}
expect:
  wault: 5.4              # 1.8m for 4 years, 1.1m for 8 and 0.1m for 2, over 3m
  tenant_rating: BBB-     # position 29.4 / 2.9
  ltv: 72%                # the one year-end with debt
  icr: 1.75               # the two years with interest
  anchor_score: 4.17      # 0.8 + 0.3 + 0.4 + 0.3 + 0.3 for the asset, 5 × 33% and 6 × 7%
  rating: BBB+
  doubts: []
