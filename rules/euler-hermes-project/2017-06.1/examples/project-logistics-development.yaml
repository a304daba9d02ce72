# A fictional development with a senior building loan, a mezzanine loan, a reserve and covenants with a cash sweep.
methodology: euler-hermes-project
name: Heron Logistics Hub (fictional)
inputs:
  project_risk: moderate
  financial_risk: slightly_elevated
  under_construction: true
  operational_notches: -1

  # The land, and two years of building.
  market_value: 14m
  building_years: 2
  works:
    - {name: Shell, year: 1, cost: 24m, paid_by_owners: 6m, added_value: 25m}
    - {name: Fit-out, year: 2, cost: 16m, added_value: 27m}
  loans:
    - {name: Building loan, rank: 1, balance: 0, margin: 2%, reference_cap: 4%, capitalised_years: 2,
       repayment: linear, amortisation_years: 50, years_to_maturity: 8, min_dscr: 1.3, max_ltv: 55%}
    - {name: Mezzanine, rank: 2, balance: 5m, fixed_rate: 9%, capitalised_years: 2,
       repayment: bullet, years_to_maturity: 8, refinancing_ltv: 75%}
  drawdowns:
    - {loan: Building loan, year: 1, amount: 18m}
    - {loan: Building loan, year: 2, amount: 16m}
  cash: 3m
  works_reserve: 2m
  debt_service_reserve: 1m
  reserve_target: 1.5m
  cash_sweep: 100%

  # Pre-let space has no rent yet, and is empty until delivery.
  leases:
    - {name: Parcel carrier, rent: 0, unexpired_years: 0, market_rent: 2.9m, void_months: 24}
    - {name: Grocer, rent: 0, unexpired_years: 0, market_rent: 1.4m, void_months: 24}
  letting_cost: 5%
  vacancy: 2%
  inflation: 2%
  reference_rate: 2.5%
  operating_costs: 0.35m
  capex: 0.1m
expect:
  # Year 3 is the weakest. Its cash is (4.3m × 98% - 0.35m - 0.1m - 4.3m × 5%) × 1.02² = 3,692,379.60.
  # The building loan is then (18m × 1.045 + 16m) × 1.045 = 36,376,450, and pays 4.5% and 2% of principal.
  # The mezzanine loan is 5m × 1.09² = 5,940,500, and pays 9%.
  lowest_dscr: 1.27362335
  first_breach_year: 2          # 36,376,450 is 55.1% of 66m
  anchor_rating: BB
  rating: BB-
  doubts: []
