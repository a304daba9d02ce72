# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cash flows
inputs:
  integration_points:
    label: Scenarios in the integration
    type: integer
    range: 100 <= x <= 6400
    default: 400
    better: neither
    source: §5.2.2
  default_shift:
    label: Shift in every default rate, as a share of the mean
    description: The sensitivities set it. A case may set it to try another.
    type: percent
    range: 0% <= x <= 500%
    default: 0%
    better: lower
    source: §6.3
  recovery_shift:
    label: Shift in every recovery rate, in points
    description: The sensitivities set it. A case may set it to try another.
    type: percent
    range: -100% <= x <= 0%
    default: 0%
    better: higher
    source: §6.3
  scenario_default_rate:
    label: Lifetime default rate of the exported scenario
    type: percent
    range: 0% <= x <= 100%
    derive: weighted_mean(sub_pools.mean_default, sub_pools.balance)
    replaceable: true
    source: §5.3
  scenario_recovery_rate:
    label: Recovery rate of the exported scenario
    description: Left out, it is the one that goes with the default rate.
    type: percent
    range: 0% <= x <= 100%
    optional: true
    source: §5.3
  scenario_timing: {label: Default timing of the exported scenario, type: choice, choices: [central, front_loaded, back_loaded], default: central, source: §5.3}
  scenario_prepayment: {label: Prepayment case of the exported scenario, type: choice, choices: [medium, low, high], default: medium, source: §5.3}
  scenario_rates:
    label: Interest rate path of the exported scenario
    type: choice
    choices: [unstressed, rising AAA, rising AA, rising A, rising BBB, rising BB, rising B,
              falling AAA, falling AA, falling A, falling BBB, falling BB, falling B]
    default: unstressed
    source: §5.3

steps:
  amortisation:
    label: Contractual schedule
    plugin: contractual_schedules
    with:
      loans: &loans
        segment: loans.segment_number
        balance: loans.balance
        rate: loans.rate
        term: loans.term
        repayment: loans.product
        fixed_months: loans.fixed_months
        reversion_month: loans.reset_month
        reverted_rate: loans.reverted_rate
    source: §5.3
    basis: published
  has_priority:
    label: The deal gives a priority of payments
    plugin: states_a_priority
    with: {terms: deal}
    source: §5.3
    basis: published
  deal_review:
    label: Review of the terms
    plugin: review_deal
    with: &deal
      terms: deal
      notes:
        name: notes.name
        balance: notes.balance
        coupon: notes.coupon
        floating: notes.rate_type == "floating"
        step_up_month: notes.step_up_month
        step_up_date: notes.step_up_date
        step_up_coupon: notes.step_up_coupon
        subordinated_step_up: notes.step_up_is_unrated
        collateralised: notes.collateralised
        rate_cap: notes.rate_cap
        rate_floor: notes.rate_floor
        index_floor: notes.index_floor
        day_count: notes.day_count
        interest_on_deferred: notes.interest_on_deferred
        deferred_interest: notes.deferred_interest
      default_priority:
        pay: default_steps.name
        rank: na if has_priority else default_priority(default_steps.name)
        draws: na if has_priority else default_drawings(default_steps.name)
      default_terms: {name: usual_terms.name, value: default_terms(usual_terms.name)}
      revolving_months: revolving_months
    source: §5.3
    basis: published
  liquidity:
    label: Liquidity at the start
    plugin: opening_liquidity
    with:
      <<: *deal
      performing_balance: pool_balance
      defaulted_balance: defaulted_balance
      fixed_balance: sum(loans.balance, where=loans.performing and (not given(loans.fixed_months) or loans.fixed_months > 0))
      reference_rate: reference_rate if pays_an_index else na
    source: §5.3.1
    basis: published
  terms_by_kind:
    label: Figures in the deal's terms
    when: given(deal)
    plugin: deal_figures
    with:
      <<: *deal
      performing_balance: pool_balance
      defaulted_balance: defaulted_balance
    source: §6.2.2
    basis: published
  floating_interest_paths:
    label: Floating interest of loans with terms of their own
    plugin: floating_loan_interest
    with:
      <<:
        - *deal
        - &index
          reference_rate: reference_rate if pays_an_index or test_interest_rates or given(forward_curve) else na
          rate_ramp_months: rate_ramp_months if test_interest_rates else na
          forward_curve: {month: forward_curve.month, rate: forward_curve.rate}
          lowest_index: lowest_index if test_interest_rates and given(forward_curve) else na
      is_needed: loans_have_own_rate_terms
      loans:
        <<: *loans
        rate_cap: loans.highest_rate
        rate_floor: loans.lowest_rate
        basis_stress: loans.basis_stress
        reset_interval: loans.fixing_interval
      rate_paths: &paths {name: rate_paths.name, move: rate_paths.move, basis_share: rate_paths.basis_share}
    source: §5.3.2
    basis: published
  screening_points: {label: Scenarios on the plain grid, formula: integration_points, type: integer, source: §5.2.2, basis: published}
  rarest_screened: {label: Tail probability below which the plain grid runs no scenario, formula: 0, type: percent, source: §5.2.2, basis: published}
  projection:
    label: Expected losses
    plugin: note_losses
    with:
      <<: &tested
        <<: &model
          <<: [*deal, *index]
          segments:
            number: sub_pools.number
            balance: sub_pools.balance
            defaulted: sub_pools.defaulted
            mean_default: sub_pools.mean_default
            cov: sub_pools.cov
            mean_recovery: sub_pools.mean_recovery
            alpha: sub_pools.alpha
            beta: sub_pools.beta
            recovery_months: sub_pools.recovery_wait
            prepayment_shift: sub_pools.prepayment_shift
          schedule:
            segment: schedule.segment
            balance: schedule.balance
            interest: schedule.interest
            floating_balance: schedule.floating_balance
            floating_interest: schedule.floating_interest
          path_interest:
            segment: path_interest.segment
            move: path_interest.move
            basis_share: path_interest.basis_share
            interest: path_interest.interest
          troubled_loans:
            segment: loans.segment_number
            balance: loans.balance
            months_in_default: loans.default_age
            months_in_arrears: loans.months_in_arrears
          recovery_timing: {month: recovery_timing.month, share: recovery_timing.share}
          recovery_months: na if given(recovery_timing) else recovery_months
          cure_rate: cure_rate
          cure_months: cure_delay
          default_shift: default_shift
          recovery_shift: recovery_shift
          opening_loss: opening_loss
          opening_defaults: opening_defaults
          yield_cut: replenished_share * new_loan_rate_cut if revolving_months > 0 else 0
          currency_loss: currency_loss
          commingling_months: commingled_months
          commingling_start: commingling_start
          senior_fee: senior_fee
          senior_fee_minimum: senior_fee_minimum
        points: integration_points
        timings: {name: timing_years.timing, weight: timing_years.weight}
        prepayments: {name: prepayment_cases.name, rate: prepayment_cases.rate}
        rate_paths: *paths
      points: screening_points
      rarest: rarest_screened
    source: §2, §5.2.2, §5.3, Appendix II
    basis: interpreted
    note: >
      The general methodology describes the model, and we lack it. A default rate d takes the recovery at the Beta
      quantile P(D > d), and then stops at 100%. The marginal default rate is solved so that each scenario delivers its
      lifetime rate after prepayments. A loss is one less the present value of receipts at the promised rate. The life
      is weighted by the principal that is repaid, and is zero if none ever is. The order of events in a month, the ledgers
      and the accounts follow our own conventions, which the page on RMBS cash flows lists.
  # The plain grid screens every case. The losses that matter are then integrated again, more finely.
  central_losses:
    label: Expected losses in the central case
    plugin: refined_losses
    with:
      <<: *tested
      cases:
        <<: &case {note: cases.note, timing: cases.timing, prepayment: cases.prepayment, rates: cases.rates}
        chosen: cases.central
    source: §5.2.2
    basis: published
  close_losses:
    label: Expected losses that lie close to a threshold
    plugin: refined_losses
    with:
      <<: *tested
      cases: {<<: *case, chosen: cases.is_close and not cases.central}
    source: §5.2.2
    basis: published
  binding_losses:
    label: Expected losses in the cases that bind
    plugin: refined_losses
    with:
      <<: *tested
      cases: {<<: *case, chosen: cases.is_binding and not (cases.central or cases.is_close)}
    source: §5.2.2
    basis: published
  scenario:
    label: Cash flows of one scenario
    plugin: scenario_cash_flows
    with:
      <<: *model
      default_rate: scenario_default_rate
      recovery_rate: scenario_recovery_rate
      timing: {weight: scenario_years.weight}
      prepayment: match(scenario_prepayment, prepayment_cases.name, prepayment_cases.rate)
      rate_move: match(scenario_rates, rate_paths.name, rate_paths.move)
      basis_share: match(scenario_rates, rate_paths.name, rate_paths.basis_share)
    source: §5.3
    basis: published
  scenario_probability: {label: Probability of a worse scenario, formula: scenario.tail_probability, source: §5.3, basis: published}
  scenario_recovery: {label: Recovery rate in the scenario, formula: scenario.recovery_rate, source: §5.3, basis: published}

requirements:
  scenario_is_tested:
    require: >
      (scenario_timing == "central" or test_default_timing) and (scenario_prepayment == "medium" or test_prepayments)
      and (scenario_rates == "unstressed" or test_interest_rates)
    for: scenario
    message: >
      the exported scenario must be one that the case tests; set test_default_timing, test_prepayments or
      test_interest_rates
    source: §5.3

collections:
  loans:
    extends: true
    steps:
      segment_number: {label: Number of the segment, formula: sub_pools.number, source: §5.2.1, basis: published}
      longest_wait:
        label: Months by which its recovery is complete
        when: given(default_age)
        formula:
          - {when: given(sub_pools.recovery_wait), then: sub_pools.recovery_wait}
          - otherwise: max(recovery_timing.month) if given(recovery_timing) else recovery_months
        source: §5.2.2.3
        basis: published
  timing_years:
    extends: true
    steps:
      timing: {label: Timing, formula: default_timings.name, source: §5.2.1.3, basis: published}
  scenario_years:
    label: Default intensity of the exported scenario
    over: {from: 1, to: ceil(max(loans.term) / 12)}
    key: year
    source: §5.2.1.3
    steps:
      weight:
        label: Relative intensity
        formula: match(year, timing_years.year if timing_years.timing == scenario_timing else na, timing_years.weight)
        source: §5.2.1.3
        basis: published
  schedule:
    label: Contractual schedule
    from: amortisation.months
    source: §5.3
    steps:
      segment: {label: Segment, formula: amortisation.months.segment, source: §5.3, basis: published}
      month: {label: Month, formula: amortisation.months.month, source: §5.3, basis: published}
      balance: {label: Opening balance, formula: amortisation.months.balance, source: §5.3, basis: published}
      interest: {label: Interest, formula: amortisation.months.interest, source: §5.3, basis: published}
      floating_balance: {label: Floating balance, formula: amortisation.months.floating_balance, source: §5.3, basis: published}
      floating_interest: {label: Floating interest, formula: amortisation.months.floating_interest, source: §5.3, basis: published}
  cash_flows:
    label: Cash flows by date
    from: scenario.dates
    source: §5.3
    steps:
      month: {label: Month, formula: scenario.dates.month, source: §5.3, basis: published}
      index: {label: Index, formula: scenario.dates.index, source: §5.3, basis: published}
      pool_balance: {label: Balance not in default, formula: scenario.dates.pool_balance, source: §5.3, basis: published}
      defaults: {label: Defaults, formula: scenario.dates.defaults, source: §5.3, basis: published}
      interest: {label: Interest collected, formula: scenario.dates.interest, source: §5.3, basis: published}
      principal: {label: Principal collected, formula: scenario.dates.principal, source: §5.3, basis: published}
      recoveries: {label: Recoveries and cures, formula: scenario.dates.recoveries, source: §5.3, basis: published}
      swap_received: {label: Received from the swap, formula: scenario.dates.swap_received, source: §5.3, basis: published}
      call_proceeds: {label: Proceeds of the call, formula: scenario.dates.call_proceeds, source: §5.3, basis: published}
      senior_fees: {label: Senior fees, formula: scenario.dates.senior_fees, source: §5.3, basis: published}
      swap_paid: {label: Paid to the swap, formula: scenario.dates.swap_paid, source: §5.3, basis: published}
      expenses: {label: Expenses, formula: scenario.dates.expenses, source: §5.3, basis: published}
      note_interest: {label: Interest on the notes, formula: scenario.dates.note_interest, source: §5.3, basis: published}
      note_principal: {label: Principal on the notes, formula: scenario.dates.note_principal, source: §5.3, basis: published}
      to_seller: {label: To the seller, formula: scenario.dates.to_seller, source: §5.3, basis: published}
      accounts: {label: Held in accounts, formula: scenario.dates.accounts, source: §5.3, basis: published}
      deficiency: {label: Principal deficiency, formula: scenario.dates.deficiency, source: §5.3, basis: published}
      triggers: {label: Triggers breached, formula: scenario.dates.triggers, source: §5.3, basis: published}
      date: {label: Date, formula: scenario.dates.date, source: §5.3, basis: published}
      arrears: {label: Arrears that the triggers count, formula: scenario.dates.arrears, source: §5.3, basis: published}
      cap_received: {label: Received from the cap, formula: scenario.dates.cap_received, source: §5.3, basis: published}
      account_interest: {label: Interest on the accounts, formula: scenario.dates.account_interest, source: §5.3, basis: published}
      facility_drawn: {label: Drawn on the facility, formula: scenario.dates.facility_drawn, source: §5.3, basis: published}
      facility_paid: {label: Paid to the facility, formula: scenario.dates.facility_paid, source: §5.3, basis: published}
      facility_balance: {label: Owed on the facility, formula: scenario.dates.facility_balance, source: §5.3, basis: published}
  note_flows:
    label: Cash flows by note
    from: scenario.note_dates
    source: §5.3
    steps:
      month: {label: Month, formula: scenario.note_dates.month, source: §5.3, basis: published}
      note: {label: Note, formula: scenario.note_dates.note, source: §5.3, basis: published}
      rate: {label: Promised rate, formula: scenario.note_dates.rate, source: §5.3, basis: published}
      interest: {label: Interest paid, formula: scenario.note_dates.interest, source: §5.3, basis: published}
      principal: {label: Principal paid, formula: scenario.note_dates.principal, source: §5.3, basis: published}
      deferred_interest: {label: Deferred interest, formula: scenario.note_dates.deferred_interest, source: §5.3, basis: published}
      ledger: {label: Ledger, formula: scenario.note_dates.ledger, source: §5.3, basis: published}
      balance: {label: Balance, formula: scenario.note_dates.balance, source: §5.3, basis: published}
      step_up: {label: Subordinated step-up paid, formula: scenario.note_dates.step_up, source: §5.3, basis: published}
  payments:
    label: Payments by step
    from: scenario.payments
    source: §5.3
    steps:
      month: {label: Month, formula: scenario.payments.month, source: §5.3, basis: published}
      step: {label: Step, formula: scenario.payments.step, source: §5.3, basis: published}
      item: {label: Item, formula: scenario.payments.item, source: §5.3, basis: published}
      due: {label: Due, formula: scenario.payments.due, source: §5.3, basis: published}
      paid: {label: Paid, formula: scenario.payments.paid, source: §5.3, basis: published}
      drawn: {label: 'Drawn from accounts, principal or the facility', formula: scenario.payments.drawn, source: §5.3, basis: published}
