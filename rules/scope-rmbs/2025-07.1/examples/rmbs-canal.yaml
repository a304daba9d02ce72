# yaml-language-server: $schema=../../../../schemas/case.schema.json
# A fictional deal in a fictional country. Its loans were drawn at random.
methodology: scope-rmbs
name: Canal Homes 1 (fictional)
inputs:
  addendum: example
  loans: rmbs-canal-loans.csv
  origination_adjustment: 10%
  base_default_rate: 3.5%
  base_recovery_rate: 70%
  reference_rate: 2.2%
  test_prepayments: true
  notes:
    - {name: A, balance: 88m, rate_type: floating, coupon: 0.55%, step_up_month: 60, step_up_coupon: 1.1%}
    - {name: B, balance: 5m, rate_type: floating, coupon: 1.2%, timely_interest: false}
    - {name: C, balance: 4m, rate_type: floating, coupon: 1.9%, timely_interest: false}
    - {name: D, balance: 3m, coupon: 6%, timely_interest: false}
    - {name: X, balance: 1.5m, coupon: 7%, timely_interest: false, collateralised: false}
  deal:
    payment_dates: quarterly
    legal_maturity_month: 396
    accounts:
      reserve: {opening: 1.5m, target: 1.7%, of: [A], floor: 500k}
    swap: {kind: fixed_for_floating, fixed_rate: 2.3%, notional: fixed_loans}
    triggers:
      sequential: {when: cumulative_defaults > 2% or pool_factor < 40% or deficiency > 0, curable: false}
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
      - {pay: interest, notes: [D]}
      - {pay: ledger, notes: [D]}
      - {pay: interest, notes: [X]}
      - {pay: principal, notes: [X]}
      - {pay: seller}
    principal:
      - {pay: principal, notes: [A, B, C], when: not sequential}
      - {pay: principal, notes: [A]}
      - {pay: interest, notes: [B]}
      - {pay: principal, notes: [B]}
      - {pay: interest, notes: [C]}
      - {pay: principal, notes: [C]}
      - {pay: principal, notes: [D]}
      - {pay: seller}
expect:
  doubts: []
