# yaml-language-server: $schema=../../../../schemas/case.schema.json
# A fictional seasoned deal in the Dutch style.
# Its loans were drawn at random, and its assumptions describe no real country.
methodology: scope-rmbs
name: Grutto Woningen 2021 (fictional)
inputs:
  addendum: example
  loans: rmbs-dutch-loans.csv
  senior_fee_minimum: 20k
  reference_rate: 2.2%
  segments:
    - name: guaranteed
      base_default_rate: 1.5%
      base_recovery_rate: 88%
      recovery_months: 12
      guaranteed_share: 100%
      guarantee_strength: 90%
      guarantor_efficiency: 60%
      guarantee_stability: 100%
    - {name: other, base_default_rate: 2.5%, base_recovery_rate: 72%, recovery_months: 18, prepayment_rate: 7%}
  notes:
    - {name: A, balance: 62m, rate_type: floating, coupon: 0.4%, step_up_coupon: 0.8%, subordinated_step_up: true}
    - {name: B, balance: 4.5m, rate_type: floating, coupon: 1%, timely_interest: false}
    - {name: C, balance: 3.2m, coupon: 3%, timely_interest: false, deferred_interest: 24k, interest_on_deferred: false}
  deal:
    start_date: 2026-07-28
    first_payment_date: 2026-10-28
    payment_dates: quarterly
    day_count: actual/360
    legal_maturity_date: 2056-10-28
    call: {date: 2027-10-28}
    ledger_records: losses
    original_pool_balance: 110m
    defaults_to_date: 1.9m
    losses_to_date: 460k
    opening_deficiency: 130k
    unpaid_fees: 15k
    accounts:
      reserve: {opening: 700k, floor: 800k, interest_margin: -0.2%}
    liquidity_facility:
      limit_formula: max(1.5% * balance.A, 500k)
      of: [A]
      drawn: 50k
      margin: 0.9%
      commitment_fee: 0.3%
    triggers:
      sequential: {when: cumulative_losses > 1% or deficiency > 0, curable: false, breached: true}
    swap: {kind: fixed_for_floating, fixed_rate: 1.6%, notional: fixed_loans}
    revenue:
      - {pay: senior_fees, draw_on: [reserve, liquidity_facility]}
      - {pay: liquidity_facility}
      - {pay: swap, draw_on: [reserve, liquidity_facility]}
      - {pay: interest, notes: [A], draw_on: [reserve, liquidity_facility]}
      - {pay: account, name: reserve}
      - {pay: ledger, notes: [A]}
      - {pay: interest, notes: [B]}
      - {pay: ledger, notes: [B]}
      - {pay: ledger, notes: [C]}
      - {pay: interest, notes: [C]}
      - {pay: step_up, notes: [A]}
      - {pay: seller}
    principal:
      - {pay: principal, notes: [A, B], when: not sequential}
      - {pay: principal, notes: [A]}
      - {pay: principal, notes: [B]}
      - {pay: principal, notes: [C]}
expect:
  doubts: []
