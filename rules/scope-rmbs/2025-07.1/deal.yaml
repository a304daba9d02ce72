# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Notes and the terms of the deal
collections:
  notes:
    label: Notes
    description: From the most senior to the most junior.
    unique: true
    source: §5.3
    inputs:
      name: {label: Note, type: text, source: §5.3}
      balance: {label: Balance, type: amount, range: x > 0, better: neither, source: §5.3}
      coupon: {label: Coupon, description: For a floating note it is the margin., type: percent, range: -2% <= x <= 30%, plausible: 0% <= x <= 15%, better: neither, source: §5.3}
      rate_type:
        label: Rate type
        type: choice
        choices: {fixed: It pays its coupon., floating: 'It pays the index plus its coupon, and never less than nothing.'}
        default: fixed
        better: neither
        source: §5.3
      step_up_month: {label: Months until the step-up, type: integer, range: 0 <= x <= 1200, optional: true, better: neither, source: §5.3}
      step_up_date: {label: Date of the step-up, description: Instead of step_up_month., type: date, optional: true, better: neither, source: §5.3}
      step_up_coupon:
        label: Coupon after the step-up
        description: The whole coupon or margin. With no month or date of its own, it applies from the deal's call.
        type: percent
        range: -2% <= x <= 30%
        plausible: 0% <= x <= 15%
        optional: true
        better: neither
        source: §5.3
      subordinated_step_up:
        label: The step-up is subordinated
        description: What it adds is then paid by a step of its own, and is outside the rating.
        type: boolean
        default: false
        better: neither
        source: §5.3
      rate_cap: {label: Highest rate of a floating note, type: percent, range: 0% < x <= 30%, optional: true, better: neither, plausible: x >= 1%, source: §5.3.2}
      rate_floor: {label: Lowest rate of a floating note, type: percent, range: 0% <= x <= 30%, optional: true, better: neither, source: §5.3.2}
      index_floor: {label: Lowest index to which the margin is added, type: percent, range: -2% <= x <= 30%, optional: true, better: neither, source: §5.3.2}
      day_count: {label: Day count, description: Left out it is the deal's., type: choice, choices: [30/360, actual/360, actual/365], optional: true, better: neither, source: §5.3}
      interest_on_deferred: {label: Deferred interest bears interest, type: boolean, default: true, better: neither, source: §5.3}
      deferred_interest: {label: Interest deferred so far, type: amount, range: x >= 0, default: 0, better: lower, source: §5.3}
      collateralised:
        label: Backed by the loans
        description: Write false for a note that funds a reserve or is repaid from excess spread.
        type: boolean
        default: true
        better: neither
        source: §5.3
      timely_interest:
        label: Interest must be paid on time
        description: Write false for a note whose terms allow deferral, and whose rating addresses ultimate payment.
        type: boolean
        default: true
        better: false
        source: §5.3.1
    steps:
      credit_enhancement:
        label: Credit enhancement
        description: The performing balance and the accounts, less this note and those listed before it.
        when: collateralised
        formula: (pool_balance + deal_review.cash - running_sum(balance if collateralised else 0)) / pool_balance
        type: percent
        source: §5.3
        basis: interpreted
        note: The text does not define it. It is for the report only, and counts the accounts but no excess spread.
      step_up_is_unrated:
        label: Its step-up is outside the rating
        formula:
          - when: subordinated_step_up
            then: 'true'
            basis: interpreted
            note: >
              The text discounts at the promised rate and is silent on a subordinated step-up. We leave it out of the
              promise, so it counts in neither the loss nor the rate.
          - otherwise: 'false'
        source: §2, §5.3
        basis: published
    flags:
      step_up_not_rated:
        when: subordinated_step_up
        for: notes.rating
        message: The rating does not address the subordinated step-up.
        source: §5.3
    requirements:
      step_up_is_complete:
        require: given(step_up_coupon) or not (given(step_up_month) or given(step_up_date))
        for: deal_review
        message: give both step_up_month and step_up_coupon, or neither; a step_up_date needs the coupon too
        source: §5.3
      fixed_coupon_is_not_negative:
        require: rate_type == "floating" or (coupon >= 0 and (not given(step_up_coupon) or step_up_coupon >= 0))
        for: deal_review
        message: a fixed coupon cannot be negative
        source: §5.3
  default_steps:
    label: The priority of payments of a deal that gives none
    over: default_priority
    source: §5.3
  usual_terms:
    label: The terms of a deal that does not state them
    over: default_terms
    source: §5.3

inputs:
  deal:
    label: Terms of the deal
    description: Dates, priorities of payments, accounts, triggers, hedges and calls. The page on RMBS deal terms explains them.
    type: structure
    optional: true
    source: §5.3
    schema:
      type: object
      additionalProperties: false
      properties:
        payment_dates: {enum: [monthly, quarterly, half_yearly, yearly]}
        start_date: {$ref: '#/$defs/date'}
        first_payment_date: {$ref: '#/$defs/date'}
        day_count: {enum: [30/360, actual/360, actual/365]}
        legal_maturity_month: {type: integer, minimum: 1, maximum: 1500}
        legal_maturity_date: {$ref: '#/$defs/date'}
        clean_up_call: {type: number, format: percent, minimum: 0, maximum: 0.5}
        call:
          type: object
          additionalProperties: false
          properties:
            month: {$ref: '#/$defs/month'}
            date: {$ref: '#/$defs/date'}
            exercised: {type: boolean}
        ledger_records: {enum: [defaults, losses]}
        default_after_months: {type: integer, minimum: 1, maximum: 60}
        arrears_from_months: {type: integer, minimum: 1, maximum: 59}
        opening_deficiency: {$ref: '#/$defs/amount'}
        original_pool_balance: {type: number, format: amount, exclusiveMinimum: 0}
        defaults_to_date: {$ref: '#/$defs/amount'}
        losses_to_date: {$ref: '#/$defs/amount'}
        unpaid_fees: {$ref: '#/$defs/amount'}
        accounts:
          type: object
          maxProperties: 10
          additionalProperties:
            type: object
            additionalProperties: false
            required: [opening]
            properties:
              opening: {$ref: '#/$defs/amount'}
              target: {type: number, format: percent, minimum: 0, maximum: 0.5}
              target_formula: {$ref: '#/$defs/formula'}
              opening_target: {$ref: '#/$defs/amount'}
              of: {$ref: '#/$defs/names'}
              floor: {$ref: '#/$defs/amount'}
              releases_to: {enum: [revenue, principal]}
              interest_rate: {$ref: '#/$defs/rate'}
              interest_margin: {type: number, format: percent, minimum: -0.05, maximum: 0.05}
        liquidity_facility:
          type: object
          additionalProperties: false
          required: [margin]
          properties:
            limit: {$ref: '#/$defs/amount'}
            limit_formula: {$ref: '#/$defs/formula'}
            of: {$ref: '#/$defs/names'}
            drawn: {$ref: '#/$defs/amount'}
            margin: {$ref: '#/$defs/fee'}
            commitment_fee: {$ref: '#/$defs/fee'}
        triggers:
          type: object
          maxProperties: 20
          additionalProperties:
            type: object
            additionalProperties: false
            required: [when, curable]
            properties:
              when: {$ref: '#/$defs/formula'}
              curable: {type: boolean}
              breached: {type: boolean}
        swap:
          type: object
          additionalProperties: false
          required: [kind]
          properties:
            kind: {enum: [fixed_for_floating, total_return]}
            fixed_rate: {$ref: '#/$defs/rate'}
            notional: {$ref: '#/$defs/notional'}
            notes: {$ref: '#/$defs/names'}
            schedule: {$ref: '#/$defs/schedule'}
            end_month: {$ref: '#/$defs/month'}
            end_date: {$ref: '#/$defs/date'}
            excess_margin: {$ref: '#/$defs/fee'}
            subordinated_amount: {$ref: '#/$defs/amount'}
            unpaid: {$ref: '#/$defs/amount'}
        interest_rate_cap:
          type: object
          additionalProperties: false
          required: [strike, notional]
          properties:
            strike: {$ref: '#/$defs/rate'}
            notional: {$ref: '#/$defs/notional'}
            notes: {$ref: '#/$defs/names'}
            schedule: {$ref: '#/$defs/schedule'}
            end_month: {$ref: '#/$defs/month'}
            end_date: {$ref: '#/$defs/date'}
        revenue: {$ref: '#/$defs/priority'}
        principal: {$ref: '#/$defs/priority'}
        combined: {$ref: '#/$defs/priority'}
        enforcement:
          type: object
          additionalProperties: false
          required: [when, priority]
          properties:
            when: {$ref: '#/$defs/formula'}
            enforced: {type: boolean}
            priority: {$ref: '#/$defs/priority'}
      $defs:
        amount: {type: number, format: amount, minimum: 0}
        rate: {type: number, format: percent, minimum: -0.02, maximum: 0.3}
        fee: {type: number, format: percent, minimum: 0, maximum: 0.1}
        month: {type: integer, minimum: 0, maximum: 1500}
        date: {type: string}
        formula: {type: string, format: formula}
        names: {type: array, items: {type: string}, minItems: 1, uniqueItems: true}
        notional: {enum: [pool, fixed_loans, notes, schedule]}
        schedule:
          type: array
          minItems: 1
          maxItems: 1500
          items:
            type: object
            additionalProperties: false
            required: [amount]
            properties:
              from_month: {$ref: '#/$defs/month'}
              from_date: {$ref: '#/$defs/date'}
              amount: {$ref: '#/$defs/amount'}
        priority:
          type: array
          minItems: 1
          items:
            type: object
            additionalProperties: false
            required: [pay]
            properties:
              pay:
                enum: [senior_fees, swap, liquidity_facility, interest, ledger, account, expense, principal, step_up,
                       subordinated_swap, seller]
              notes: {$ref: '#/$defs/names'}
              name: {type: string}
              draw_on: {$ref: '#/$defs/names'}
              when: {$ref: '#/$defs/formula'}
              to_target: {type: boolean}
              yearly_amount: {$ref: '#/$defs/amount'}
              yearly_rate: {$ref: '#/$defs/fee'}

flags:
  no_priority_of_payments:
    when: not has_priority
    for: projection
    message: >
      The case gives no priority of payments. All cash pays fees, interest and then principal in the order listed, so no
      excess spread leaves the deal. That flatters a deal that releases it.
    prominent: true
    source: §5.3
  notes_exceed_the_pool:
    when: sum(notes.balance, where=notes.collateralised) > pool_balance + deal_review.cash
    for: projection
    message: The collateralised notes exceed the performing balance and the accounts. Check that their units agree.
    source: §5.3
  notes_are_a_sliver_of_the_pool:
    when: sum(notes.balance) < least_funded_share * pool_balance
    for: projection
    message: The notes are under {least_funded_share} of the performing balance. Check that their units agree.
    prominent: true
    source: §5.3
  dated_call_counted:
    when: deal_review.has_exercised_call
    for: projection
    message: >
      The dated call is an option, and the case takes it to be exercised wherever that would repay every note. That
      shortens the notes' lives, and spares them the losses that come after it.
    prominent: true
    source: §5.3
  defaults_to_date_too_low:
    kind: doubt
    when: given(deal_review.defaults_to_date) and deal_review.defaults_to_date < defaulted_balance
    for: projection
    message: The deal's defaults_to_date is below the {defaulted_balance} that is in default on the tape. The triggers count the tape's figure.
    source: §6.2.2
  defaults_past_their_recovery:
    when: any(given(loans.default_age) and loans.default_age > 0 and loans.default_age >= loans.longest_wait)
    for: projection
    message: >
      Some loans have been in default for longer than the recovery timing, and are taken to recover in the first month.
      Check that the timing suits this servicer.
    source: §5.2.2.3
  call_counted:
    when: deal_review.has_call
    for: projection
    message: The clean-up call is the seller's option. The result counts on it wherever it would repay every note.
    source: §5.3
