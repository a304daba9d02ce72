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
      balance: {label: Balance, type: amount, range: x > 0, source: §5.3}
      coupon: {label: Coupon, description: For a floating note it is the margin., type: percent, range: -2% <= x <= 30%, source: §5.3}
      rate_type:
        label: Rate type
        type: choice
        choices: {fixed: It pays its coupon., floating: 'It pays the index plus its coupon, and never less than nothing.'}
        default: fixed
        source: §5.3
      step_up_month: {label: Months until the step-up, type: integer, range: 0 <= x <= 1200, optional: true, source: §5.3}
      step_up_coupon: {label: Coupon after the step-up, type: percent, range: -2% <= x <= 30%, optional: true, source: §5.3}
      collateralised:
        label: Backed by the loans
        description: Write false for a note that funds a reserve or is repaid from excess spread.
        type: boolean
        default: true
        source: §5.3
      timely_interest:
        label: Interest must be paid on time
        description: Write false for a note whose terms allow deferral, and whose rating addresses ultimate payment.
        type: boolean
        default: true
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
    requirements:
      step_up_is_complete:
        require: given(step_up_month) == given(step_up_coupon)
        for: deal_review
        message: give both step_up_month and step_up_coupon, or neither
        source: §5.3
      fixed_coupon_is_not_negative:
        require: rate_type == "floating" or (coupon >= 0 and (not given(step_up_coupon) or step_up_coupon >= 0))
        for: deal_review
        message: a fixed coupon cannot be negative
        source: §5.3

inputs:
  deal:
    label: Terms of the deal
    description: Priorities of payments, accounts, triggers, a swap and a call. The methodology's page explains them.
    type: structure
    optional: true
    source: §5.3
    schema:
      type: object
      additionalProperties: false
      properties:
        payment_dates: {enum: [monthly, quarterly]}
        legal_maturity_month: {type: integer, minimum: 1, maximum: 1500}
        clean_up_call: {type: number, minimum: 0, maximum: 0.5}
        ledger_records: {enum: [defaults, losses]}
        opening_deficiency: {$ref: '#/$defs/amount'}
        original_pool_balance: {type: number, exclusiveMinimum: 0}
        defaults_to_date: {$ref: '#/$defs/amount'}
        losses_to_date: {$ref: '#/$defs/amount'}
        accounts:
          type: object
          maxProperties: 10
          additionalProperties:
            type: object
            additionalProperties: false
            required: [opening]
            properties:
              opening: {$ref: '#/$defs/amount'}
              target: {type: number, minimum: 0, maximum: 0.5}
              of: {$ref: '#/$defs/names'}
              floor: {$ref: '#/$defs/amount'}
              releases_to: {enum: [revenue, principal]}
        triggers:
          type: object
          maxProperties: 20
          additionalProperties:
            type: object
            additionalProperties: false
            required: [when, curable]
            properties:
              when: {type: string, format: formula}
              curable: {type: boolean}
        swap:
          type: object
          additionalProperties: false
          required: [kind]
          properties:
            kind: {enum: [fixed_for_floating, total_return]}
            fixed_rate: {type: number, minimum: -0.02, maximum: 0.3}
            notional: {enum: [pool, fixed_loans, notes]}
            notes: {$ref: '#/$defs/names'}
            excess_margin: {type: number, minimum: 0, maximum: 0.1}
            subordinated_amount: {$ref: '#/$defs/amount'}
        revenue: {$ref: '#/$defs/priority'}
        principal: {$ref: '#/$defs/priority'}
        combined: {$ref: '#/$defs/priority'}
      $defs:
        amount: {type: number, minimum: 0}
        names: {type: array, items: {type: string}, minItems: 1, uniqueItems: true}
        priority:
          type: array
          minItems: 1
          items:
            type: object
            additionalProperties: false
            required: [pay]
            properties:
              pay: {enum: [senior_fees, swap, interest, ledger, account, expense, principal, subordinated_swap, seller]}
              notes: {$ref: '#/$defs/names'}
              name: {type: string}
              draw_on: {$ref: '#/$defs/names'}
              when: {type: string, format: formula}
              to_target: {type: boolean}
              yearly_amount: {$ref: '#/$defs/amount'}
              yearly_rate: {type: number, minimum: 0, maximum: 0.1}

steps:
  deal_review:
    label: Review of the terms
    plugin: review_deal
    with:
      terms: deal
      notes:
        name: notes.name
        balance: notes.balance
        coupon: notes.coupon
        floating: notes.rate_type == "floating"
        step_up_month: notes.step_up_month
        step_up_coupon: notes.step_up_coupon
        collateralised: notes.collateralised
    source: §5.3
    basis: published

flags:
  no_priority_of_payments:
    when: not deal_review.has_priority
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
  call_counted:
    when: deal_review.has_call
    for: projection
    message: The clean-up call is the seller's option. The result counts on it wherever it would repay every note.
    source: §5.3
