# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Ratings
inputs:
  idealised:
    label: Idealised tables
    description: The default is a stand-in. A licensed user names a set that holds Scope's own tables.
    type: tables
    default: idealised-stand-in@2025
    holds:
      tables:
        default_probability: {takes: [text, number], gives: percent}
        expected_loss: {takes: [text, number], gives: percent}
    source: §5.3
  required_liquidity_months:
    label: Months of liquidity support needed for AA and AAA
    type: number
    range: 2 <= x <= 6
    derive: most_liquidity_months
    better: lower
    source: §5.3.1
    basis: interpreted
    note: The text gives a range of two to six months. Unless the case says otherwise, we take the top of it.
  other_liquidity:
    label: Other liquidity support
    description: It counts in the liquidity test only. Write a facility that is drawn and repaid as the deal's liquidity_facility.
    type: amount
    range: x >= 0
    default: 0
    better: higher
    source: §5.3.1
  principal_counts_as_liquidity:
    label: Principal collections count as liquidity support
    description: For notes whose interest they may pay. Write true if collections would go on through a servicer's disruption.
    type: boolean
    default: false
    better: true
    source: §5.3.1
  governance_cap: {label: Cap for the transaction's governance, type: rating, optional: true, source: '§4.1, §6.1'}
  counterparty_cap: {label: Cap for counterparty risk, type: rating, optional: true, source: §5.4}

collections:
  cases:
    label: Each note in each tested case
    from: projection.cases
    source: §5.3
    steps:
      name: {label: Case, formula: projection.cases.name, source: §5.3, basis: published}
      note: {label: Note, formula: projection.cases.note, source: §5.3, basis: published}
      timing: {label: Default timing, formula: projection.cases.timing, source: §5.3, basis: published}
      prepayment: {label: Prepayments, formula: projection.cases.prepayment, source: §5.3, basis: published}
      rates: {label: Interest rates, formula: projection.cases.rates, source: §5.3, basis: published}
      description: {label: 'Timing, prepayments and rates', formula: projection.cases.description, source: §5.3, basis: published}
      group_name: {label: 'Note, timing and prepayments', formula: projection.cases.group_name, source: §5.3, basis: published}
      central: {label: The central case, formula: projection.cases.central, source: §5.3, basis: published}
      screened_loss: {label: Expected loss on the plain grid, formula: projection.cases.expected_loss, source: §5.2.2, basis: published}
      screened_life: {label: Average life on the plain grid, formula: projection.cases.average_life, source: §5.2.2, basis: published}
      loss_error: {label: Error that the plain grid may leave, formula: projection.cases.loss_error, source: §5.2.2, basis: published}
      central_loss: {label: Expected loss if it is central, formula: central_losses.cases.expected_loss, source: §5.3, basis: published}
      central_life: {label: Average life if it is central, formula: central_losses.cases.average_life, source: §5.3, basis: published}
      central_late: {label: Probability of late interest if it is central, formula: central_losses.cases.late_probability, source: §5.3.1, basis: published}
      best_limit: {label: Best rating allowed within that error, formula: best(case_bounds.limit), source: §5.2.2, basis: published}
      is_close:
        label: That error could change the note's rating
        formula: worst(case_bounds.limit) < note_cases.best_rating
        source: §5.2.2
        basis: published
      rated_loss:
        label: Expected loss that is rated
        formula:
          - {when: not is_close, then: screened_loss}
          - otherwise: central_loss if central else close_losses.cases.expected_loss
        source: §5.3
        basis: published
      life:
        label: Average life
        formula:
          - {when: not is_close, then: screened_life}
          - otherwise: central_life if central else close_losses.cases.average_life
        source: §5.3
        basis: published
      loss:
        label: Expected loss
        formula:
          - {when: central, then: central_loss}
          - {when: is_binding and not is_close, then: binding_losses.cases.expected_loss}
          - otherwise: rated_loss
        source: §5.3
        basis: published
      implied_rating: &implied_rating
        label: Implied rating
        pick:
          over: rating_scale
          as: level
          where: level > "CC" and rated_loss <= idealised.expected_loss(level, life)
          otherwise: '"CC"'
        source: §5.3
        basis: interpreted
        note: The general methodology maps losses to ratings. We take the best rating whose loss is not exceeded, and CC beyond CCC.
      category: {label: Category of the rate stress, formula: rate_path_category(rates), source: §5.3.2, basis: published}
      category_floor:
        label: Lowest rating in that category
        when: given(category)
        formula: category if category == "AAA" else notch(category, -1)
        source: §5.3.2
        basis: published
      limit: &limit
        label: Best rating that the case allows
        formula:
          - {when: not given(category), then: implied_rating}
          - otherwise: best(implied_rating, notch(category_floor, -1))
            basis: interpreted
            note: >
              The text makes rate stresses depend on the rating, and does not say how they combine. A rating must bear the
              stress of its own category and every milder one, since a hedge or a trigger can make a milder one cost more.
        source: §5.3.2, §6.3
        basis: published
      binds: {label: It allows no better rating, formula: limit == note_cases.rating, source: §5.3, basis: published}
      is_binding: {label: It is the case that binds, formula: description == note_cases.binding_case, source: §5.3, basis: published}
      late:
        label: Probability of late interest
        formula: central_late if central else projection.cases.late_probability
        type: percent
        source: §5.3.1
        basis: published
      tests_timeliness:
        label: The note should pay on time in this case
        formula: is_binding or not given(category) or note_cases.rating >= category_floor
        source: §5.3.1
        basis: interpreted
        note: >
          The text does not say where timely payment is tested. We test the case that binds, and every case whose rate
          stress is that of the note's category or a milder one.
  case_bounds:
    label: Each case at both ends of the plain grid's error
    each: cases
    over: [least, most]
    key: end
    source: §5.2.2
    steps:
      rated_loss:
        label: Expected loss
        formula: screened_loss + (loss_error if end == "most" else -loss_error)
        source: §5.2.2
        basis: published
      life: {label: Average life, formula: screened_life, source: §5.2.2, basis: published}
      implied_rating: *implied_rating
      limit: *limit
  note_cases:
    label: Cases of each note
    group: cases
    by: note
    source: §5.3
    steps:
      loss: {label: Expected loss, formula: max(cases.central_loss), source: §5.3, basis: published}
      life: {label: Average life, formula: max(cases.central_life), source: §5.3, basis: published}
      late: {label: Probability of late interest, formula: max(cases.central_late), source: §5.3.1, basis: published}
      worst_late: {label: Highest probability of late interest, formula: 'max(cases.late, where=cases.tests_timeliness)', source: §5.3.1, basis: published}
      latest_case:
        label: Case in which interest is most often late
        formula: first(cases.description, order=-cases.late, where=cases.tests_timeliness)
        source: §5.3.1
        basis: published
      best_rating: {label: Best rating within the plain grid's error, formula: worst(cases.best_limit), source: §5.2.2, basis: published}
      rating:
        label: Model rating
        formula: worst(cases.limit)
        source: §5.3
        basis: interpreted
        note: The text tests several cases and does not say how they combine. We take the worst.
      binding_case:
        label: Case that binds
        description: Of the cases that allow no better rating, the one with the highest loss.
        formula: first(cases.description, order=-cases.rated_loss, where=cases.binds)
        source: §5.3
        basis: published
      binding_loss: {label: Its expected loss, formula: 'max(cases.loss, where=cases.is_binding)', source: §5.3, basis: published}
      binding_life: {label: Its average life, formula: 'max(cases.life, where=cases.is_binding)', source: §5.3, basis: published}
      binding_floor: {label: Lowest rating that it tests, formula: 'worst(cases.category_floor, where=cases.is_binding)', source: §5.3.2, basis: published}
  tested_cases:
    label: Expected loss in the tested cases
    group: cases
    by: group_name
    source: §5.3
    steps:
      unstressed_loss:
        label: At unstressed rates
        formula: max(cases.loss, where=cases.rates == "unstressed")
        source: §5.3
        basis: published
      worst_loss: {label: On the worst rate path, formula: max(cases.loss), source: §5.3.2, basis: published}
  notes:
    extends: true
    inputs:
      rating_cap: {label: Cap on this note, description: For a counterparty that only it depends on., type: rating, optional: true, source: §5.4}
      committee_notches:
        label: Notches off for sensitivity or for risks outside the model
        type: integer
        range: -6 <= x <= 0
        default: 0
        better: higher
        source: §2, §6.3
    steps:
      expected_loss: {label: Expected loss, formula: 'match(name, note_cases.name, note_cases.loss)', type: percent, source: §5.3, basis: published}
      average_life: {label: Average life in years, formula: 'match(name, note_cases.name, note_cases.life)', type: number, source: §5.3, basis: published}
      late_probability: {label: Probability of late interest, formula: 'match(name, note_cases.name, note_cases.late)', type: percent, source: §5.3.1, basis: published}
      worst_late_probability:
        label: Highest probability of late interest in the cases that its rating must bear
        formula: match(name, note_cases.name, note_cases.worst_late)
        type: percent
        source: §5.3.1
        basis: published
      latest_case: {label: Case in which interest is most often late, formula: 'match(name, note_cases.name, note_cases.latest_case)', source: §5.3.1, basis: published}
      binding_case: {label: 'Timing, prepayments, rates', formula: 'match(name, note_cases.name, note_cases.binding_case)', source: §5.3, basis: published}
      binding_loss: {label: Expected loss there, formula: 'match(name, note_cases.name, note_cases.binding_loss)', type: percent, source: §5.3, basis: published}
      model_rating: {label: Model rating, formula: 'match(name, note_cases.name, note_cases.rating)', source: §5.3, basis: published}
      current_rate:
        label: Current rate
        formula: liquidity.notes.rate
        type: percent
        source: §5.3.1
        basis: published
      monthly_need:
        label: Monthly senior fees, other costs and interest down to this note
        formula: >
          (max(senior_fee * pool_balance, senior_fee_minimum) + liquidity.notes.senior_costs
          + running_sum(balance * current_rate, order=deal_review.notes.interest_rank)) / 12
        type: amount
        source: §5.3.1
        basis: published
      liquidity_support:
        label: Liquidity support
        type: amount
        formula: >
          max(liquidity.notes.support + other_liquidity - liquidity.notes.arrears
          + (early_principal if principal_counts_as_liquidity and deal_review.notes.uses_principal else 0), 0)
        source: §5.3.1
        basis: interpreted
        note: >
          We count the undrawn facility and the accounts on which a note's interest may draw, each account up to today's
          target, less the arrears that rank down to that note. They stand against today's fees, and the expenses, facility
          costs, net swap payment and interest paid down to it. Scheduled principal counts only if the case says so.
      liquidity_months:
        label: Months of liquidity
        when: timely_interest and monthly_need > 0
        formula: liquidity_support / monthly_need
        type: number
        source: §5.3.1
        basis: published
      lacks_liquidity:
        label: Too little liquidity for AA or AAA
        formula: model_rating >= liquid_rating and given(liquidity_months) and liquidity_months < required_liquidity_months
        source: §5.3.1
        basis: published
      capped_rating:
        label: Rating after the caps
        formula: >
          worst(model_rating,
          notch(liquid_rating, -1) if lacks_liquidity else model_rating,
          governance_cap if given(governance_cap) else model_rating,
          counterparty_cap if given(counterparty_cap) else model_rating,
          rating_cap if given(rating_cap) else model_rating)
        source: §4.1, §5.3.1, §5.4
        basis: published
      rating: {label: Rating, formula: 'notch(capped_rating, committee_notches)', source: '§2, §6.3', basis: published}
      senior_rating:
        label: Rating of the note ahead of it
        description: The note listed before it, among those that the loans back or among those that they do not.
        formula: previous(rating, by=collateralised)
        source: §5.3
        basis: published
      unpaid_in_base_case:
        label: Principal and interest left unpaid in the base case
        # The case may have chosen another scenario to export.
        what_if:
          scenario_default_rate: weighted_mean(sub_pools.mean_default, sub_pools.balance)
          scenario_recovery_rate: na
          scenario_timing: '"central"'
          scenario_prepayment: '"medium"'
          scenario_rates: '"unstressed"'
        formula: >
          round(match(name, note_flows.note if note_flows.month == max(note_flows.month) else na,
          note_flows.balance + note_flows.deferred_interest), 2)
        type: amount
        source: §5.3
        basis: published
      higher_default_rating:
        label: With higher defaults
        what_if:
          # A sensitivity gives only a letter, so a lighter screen will do. Whatever is close is still integrated in full.
          <<: &lighter_screen
            screening_points: ceil(integration_points * sensitivity_grid_share)
            rarest_screened: sensitivity_rarest_scenario
          default_shift: default_shift + default_sensitivity
        formula: rating
        source: §6.3
        basis: interpreted
        note: A parallel shift adds half the mean to every scenario's default rate, and leaves its probability as it is.
      lower_recovery_rating:
        label: With lower recoveries
        what_if: {<<: *lighter_screen, recovery_shift: recovery_shift + recovery_sensitivity}
        formula: rating
        source: §6.3
        basis: published
    flags:
      liquidity_cap:
        when: lacks_liquidity
        for: notes.rating
        message: >
          Liquidity support is under {required_liquidity_months} months of senior fees and interest, which rules out AA and
          AAA. The publication asks for two to six months. We take six unless the case sets required_liquidity_months.
        prominent: true
        source: §5.3.1
      late_interest:
        when: timely_interest and rating > "CC" and worst_late_probability > idealised.default_probability(rating, average_life)
        for: notes.rating
        message: >
          Interest is paid late more often than the rating's idealised default probability, in the case that binds or in
          another that the rating must bear; notes.latest_case names it. The rating rests on expected loss, and may
          overstate timely payment.
        prominent: true
        source: §5.3.1
      not_repaid:
        when: rating > "CC" and unpaid_in_base_case > 0
        for: notes.rating
        message: >
          The note is not paid in full even at the base case default rate. Its rating rests on expected loss, in which a
          distant shortfall counts for little, and does not mean that a default is unlikely.
        prominent: true
        source: §2, §5.3
      above_a_senior_note:
        when: given(senior_rating) and rating > senior_rating
        for: notes.rating
        message: >
          The note is rated above one that is listed ahead of it. A cap or the liquidity test may bind only the senior
          note, or this one may have the longer life. Set its rating_cap if it should not stand higher.
        prominent: true
        source: §5.3
      sensitive_rating:
        when: notches_above(rating, worst(higher_default_rating, lower_recovery_rating)) > excessive_sensitivity
        for: notes.higher_default_rating
        message: A sensitivity costs more than {excessive_sensitivity} notches, so the rating may be lowered. Set committee_notches to do so.
        source: §6.3
  loss_thresholds:
    label: Expected loss against the rating thresholds
    each: notes
    over: [AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC]
    key: level
    source: §5.3
    steps:
      note: {label: Note, formula: notes.name, source: §5.3, basis: published}
      threshold:
        label: Idealised expected loss
        formula: idealised.expected_loss(level, match(note, note_cases.name, note_cases.binding_life))
        source: §5.3
        basis: published
      lowest_level: {label: Lowest rating that the case tests, formula: 'match(note, note_cases.name, note_cases.binding_floor)', source: §5.3.2, basis: published}
      note_loss:
        label: Expected loss in the case that binds
        when: not given(lowest_level) or rating_scale(level) >= lowest_level
        formula: binding_loss
        source: §5.3
        basis: published
      at_rating: {label: The note's model rating, when: rating_scale(level) == model_rating, formula: threshold, source: §5.3, basis: published}

steps:
  early_principal:
    label: Principal scheduled within the months of liquidity support
    formula: pool_balance - sum(schedule.balance, where=schedule.month == floor(required_liquidity_months) + 1)
    type: amount
    source: §5.3.1
    basis: published

flags:
  facility_counted_twice:
    kind: doubt
    when: deal_review.has_facility and other_liquidity > 0
    for: notes.liquidity_support
    message: The deal's liquidity_facility counts in the liquidity test already. Check that other_liquidity is something else.
    source: §5.3.1
  stand_in_table:
    when: set_name(idealised) == "idealised-stand-in"
    for: cases.implied_rating
    message: >
      The letters rest on our stand-in for Scope's idealised table, and could differ by several notches under Scope's own.
      Expected loss and average life do not rest on it.
    prominent: true
    source: §5.3
