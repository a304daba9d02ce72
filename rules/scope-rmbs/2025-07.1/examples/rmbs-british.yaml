# yaml-language-server: $schema=../../../../schemas/case.schema.json
# A fictional deal in the British style. Its loans were drawn at random, and its assumptions describe no real country.
methodology: scope-rmbs
name: Wren Mortgages 2026-1 (fictional)
inputs:
  addendum: example
  loans: rmbs-british-loans.csv
  base_default_rate: 2.5%
  base_recovery_rate: 75%
  prepayment_rate: 12%
  senior_fee_minimum: 20k
  reference_rate: 4%
  forward_curve: [{month: 24, rate: 3.6%}, {month: 120, rate: 4.1%}]
  loan_indices:
    - {name: SVR, level: 6.75%, basis_stress: 1%}
  notes:
    - {name: A, balance: 66m, rate_type: floating, coupon: 0.6%, step_up_coupon: 1.2%}
    - {name: B, balance: 7m, rate_type: floating, coupon: 1.2%, step_up_coupon: 1.8%, timely_interest: false}
    - {name: C, balance: 4m, rate_type: floating, coupon: 1.9%, step_up_coupon: 2.85%, timely_interest: false}
    - {name: Z, balance: 3m, coupon: 0%, timely_interest: false}
  deal:
    start_date: 2026-03-24
    first_payment_date: 2026-05-20
    payment_dates: quarterly
    day_count: actual/365
    legal_maturity_date: 2060-05-20
    call: {date: 2031-05-20}
    ledger_records: losses
    accounts:
      reserve:
        opening: 1.98m
        target_formula: target.reserve if high_defaults else 3% * balance.A
        of: [A]
        interest_margin: -0.25%
    triggers:
      high_defaults: {when: cumulative_defaults > 5%, curable: false}
    swap:
      kind: fixed_for_floating
      fixed_rate: 3.8%
      notional: schedule
      schedule:
        - {from_date: 2026-03-24, amount: 76m}
        - {from_date: 2026-11-20, amount: 58m}
        - {from_date: 2027-08-20, amount: 37m}
        - {from_date: 2028-08-20, amount: 31m}
        - {from_date: 2029-08-20, amount: 14m}
      end_date: 2030-08-20
    revenue:
      - {pay: senior_fees, draw_on: [reserve, principal]}
      - {pay: swap, draw_on: [reserve, principal]}
      - {pay: interest, notes: [A], draw_on: [reserve, principal]}
      - {pay: account, name: reserve}
      - {pay: ledger, notes: [A]}
      - {pay: interest, notes: [B]}
      - {pay: ledger, notes: [B]}
      - {pay: interest, notes: [C]}
      - {pay: ledger, notes: [C]}
      - {pay: ledger, notes: [Z]}
      - {pay: seller}
    principal:
      - {pay: principal, notes: [A]}
      - {pay: principal, notes: [B]}
      - {pay: principal, notes: [C]}
      - {pay: principal, notes: [Z]}
    enforcement:
      when: deferred_interest.A > 0
      priority:
        - {pay: senior_fees}
        - {pay: swap}
        - {pay: interest, notes: [A]}
        - {pay: principal, notes: [A]}
        - {pay: interest, notes: [B]}
        - {pay: principal, notes: [B]}
        - {pay: interest, notes: [C]}
        - {pay: principal, notes: [C]}
        - {pay: principal, notes: [Z]}
expect:
  doubts: []
