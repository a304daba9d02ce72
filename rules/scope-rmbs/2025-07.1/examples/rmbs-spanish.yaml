# yaml-language-server: $schema=../../../../schemas/case.schema.json
# A fictional deal in the Spanish style. Its loans were drawn at random, and its assumptions describe no real country.
methodology: scope-rmbs
name: Abubilla Hipotecario 1 (fictional)
inputs:
  addendum: example
  loans: rmbs-spanish-loans.csv
  base_default_rate: 3%
  base_recovery_rate: 65%
  recovery_timing: [{month: 24, share: 30%}, {month: 36, share: 40%}, {month: 54, share: 30%}]
  default_timing: [{year: 1, intensity: 1}, {year: 3, intensity: 2}, {year: 8, intensity: 1}]
  cure_rate: 15%
  cure_months: 6
  senior_fee_minimum: 20k
  reference_rate: 2.1%
  loan_indices:
    - {name: Euribor 12M, level: 2.4%, basis_stress: 0.4%}
  notes:
    - {name: A, balance: 43m, rate_type: floating, coupon: 0.7%}
    - {name: B, balance: 4m, rate_type: floating, coupon: 1.3%, timely_interest: false, interest_on_deferred: false}
    - {name: C, balance: 3m, rate_type: floating, coupon: 2.2%, rate_cap: 7%, timely_interest: false, interest_on_deferred: false}
  deal:
    start_date: 2026-02-10
    first_payment_date: 2026-04-17
    payment_dates: quarterly
    day_count: actual/360
    legal_maturity_date: 2061-04-17
    default_after_months: 12
    arrears_from_months: 3
    accounts:
      reserve:
        opening: 1.5m
        target_formula: target.reserve if reserve_frozen else min(1.5m, 6% * note_balance)
        floor: 750k
        interest_margin: -0.5%
    triggers:
      reserve_frozen: {when: month < 36 or arrears_share > 1.5% or account.reserve < target.reserve, curable: true}
      defer_B: {when: cumulative_defaults > 12%, curable: false}
      defer_C: {when: cumulative_defaults > 8%, curable: false}
    interest_rate_cap: {strike: 4%, notional: notes, notes: [A], end_date: 2046-04-17}
    combined:
      - {pay: senior_fees, draw_on: [reserve]}
      - {pay: interest, notes: [A], draw_on: [reserve]}
      - {pay: interest, notes: [B], when: not defer_B or balance.A == 0, draw_on: [reserve]}
      - {pay: interest, notes: [C], when: not defer_C}
      - {pay: account, name: reserve}
      - {pay: principal, notes: [A], to_target: true}
      - {pay: interest, notes: [B]}
      - {pay: principal, notes: [B], to_target: true}
      - {pay: interest, notes: [C]}
      - {pay: principal, notes: [C], to_target: true}
      - {pay: seller}
expect:
  doubts: []
