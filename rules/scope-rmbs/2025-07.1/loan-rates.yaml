# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: How the loans' interest rates move
inputs:
  reversion_margin:
    label: Margin after the reset, for loans that give none
    description: Over the loan's index. Leave it out if the tape gives each loan's own.
    type: percent
    range: -5% <= x <= 20%
    plausible: -1% <= x <= 8%
    optional: true
    better: higher
    source: §5.3.2

collections:
  loan_indices:
    label: Indices that the loans follow
    description: >
      For basis risk. If any is listed, each loan that follows an index names one as its rate_index. List the notes' own
      index too, with a basis_stress of 0%.
    unique: true
    default: []
    source: §5.3.2
    inputs:
      name: {label: Index, type: text, source: §5.3.2}
      level: {label: Level today, description: A reversion margin is added to it., type: percent, range: -2% <= x <= 30%, plausible: -1% <= x <= 12%, better: higher, source: §5.3.2}
      basis_stress:
        label: Fall against the notes' index at AAA
        description: A judgement, from how far the gap between the two has narrowed in the past.
        type: percent
        range: 0% <= x <= 10%
        plausible: x <= 4%
        better: lower
        source: §5.3.2
  loans:
    extends: true
    inputs:
      months_to_reset: {label: Months until the present rate ends, type: integer, range: 0 <= x <= 1200, optional: true, better: neither, source: §5.3.2}
      reset_date: {label: Date on which the present rate ends, description: Instead of months_to_reset., type: date, optional: true, better: neither, source: §5.3.2}
      reversion_margin:
        label: Margin over the index after the reset
        type: percent
        range: -5% <= x <= 20%
        plausible: -1% <= x <= 8%
        optional: true
        derive: case.reversion_margin if given(case.reversion_margin) else na
        better: higher
        replaceable: true
        source: §5.3.2
      rate_index: {label: Index, description: As loan_indices names it., type: text, optional: true, source: §5.3.2}
      reset_interval:
        label: Months between fixings of a floating rate
        description: Left out or zero, the rate is fixed when the notes' is.
        type: integer
        unit: months
        range: x >= 0
        optional: true
        better: neither
        source: §5.3.2
      rate_cap: {label: Highest rate while it floats, description: Zero means none., type: percent, range: x >= 0%, optional: true, better: neither, source: §5.3.2}
      rate_floor: {label: Lowest rate while it floats, type: percent, range: x <= 30%, optional: true, better: higher, source: §5.3.2}
    steps:
      reset_month:
        label: Months until the reset
        when: performing and rate_kind != "fixed"
        type: integer
        formula:
          - {when: given(months_to_reset), then: months_to_reset}
          - {when: given(reset_date), then: 'max(months_between(cut_off_date, reset_date), 0)'}
          - otherwise: na
        source: §5.3.2
        basis: published
      reset_has_passed:
        label: Its reset is on or before the cut-off date
        when: given(reset_month)
        formula: months_to_reset == 0 if given(months_to_reset) else reset_date <= cut_off_date
        source: §5.3.2
        basis: published
      fixed_months:
        label: Months for which the rate stays fixed
        description: It is n/a for a rate that never moves.
        when: performing
        type: integer
        formula:
          - {when: rate_kind == "fixed", then: na}
          - {when: rate_kind == "floating", then: 0}
          - {when: given(reset_month), then: reset_month}
          - otherwise: term
            basis: interpreted
            note: A resetting loan with no reset date keeps its rate in the cash flows, whether the index rises or falls.
        source: §5.3.2
        basis: published
      floats: {label: It follows an index before it matures, formula: performing and given(fixed_months) and fixed_months < term, source: §5.3.2, basis: published}
      reverts:
        label: Its rate reverts to a margin before it matures
        description: A floating loan may do so too, as at the end of a discount.
        formula:
          - when: not (given(floats) and floats and given(reset_month) and given(reversion_margin))
            then: 'false'
          - when: given(reset_has_passed) and reset_has_passed
            then: 'false'
            basis: interpreted
            note: The text is silent on a reset that has passed. The tape's current rate reflects it already, so the loan floats from that rate.
          - otherwise: reset_month < term
        source: §5.3.2
        basis: published
      index_level:
        label: Level of its index today
        type: percent
        formula: match(rate_index, loan_indices.name, loan_indices.level) if given(loan_indices) else reference_rate
        source: §5.3.2
        basis: published
      reverted_rate:
        label: Rate after the reset, at today's index
        when: reverts
        formula: index_level + reversion_margin
        type: percent
        source: §5.3, §5.3.2
        basis: interpreted
        note: >
          The text does not say how the pool's yield is projected. After its reset a loan pays its index plus its margin
          for life, and an annuity's instalment is set anew at today's index.
      keeps_present_rate:
        label: It resets, and nothing says to what
        formula: >
          performing and rate_kind == "resetting"
          and (not given(reset_month) or (reset_month < term and not given(reversion_margin)))
        source: §5.3.2
        basis: published
      basis_stress:
        label: Basis stress at AAA
        when: given(loan_indices) and floats
        formula: match(rate_index, loan_indices.name, loan_indices.basis_stress)
        type: percent
        source: §5.3.2
        basis: interpreted
        note: >
          The text names basis risk and leaves its stress to the general methodology. On every stressed path the loans'
          index falls behind the notes', by the category's share of the stress and over the same months.
      fixing_interval:
        label: Months between fixings used
        when: floats and given(reset_interval) and reset_interval > 0
        formula: min(reset_interval, max(longest_term, 1))
        type: integer
        source: §5.3.2
        basis: interpreted
        note: >
          The text names the mismatch of reset dates and no model. Loans that float today are fixed on evenly spread
          dates, so they bear the index's mean over the interval. Others are fixed at their reset and at each interval after.
      highest_rate:
        label: Cap used
        when: floats and given(rate_cap) and rate_cap > 0
        formula: rate_cap
        type: percent
        source: §5.3.2
        basis: interpreted
        note: The text does not mention caps or floors. They limit each loan's rate while it floats, and a cap of zero is none.
      lowest_rate:
        label: Floor used
        when: floats and given(rate_floor)
        formula: rate_floor
        type: percent
        source: §5.3.2
        basis: published
    requirements:
      index_is_listed:
        require: not (given(loan_indices) and floats) or (given(rate_index) and given(index_level))
        for: [loans.basis_stress, loans.reverted_rate]
        message: the case lists loan_indices, so a loan that follows an index needs a rate_index that is listed there
        source: §5.3.2
      floor_is_not_above_cap:
        require: not (given(highest_rate) and given(lowest_rate)) or lowest_rate <= highest_rate
        for: floating_interest_paths
        message: rate_floor is above rate_cap
        source: §5.3.2
    flags:
      rate_outside_its_limits:
        kind: doubt
        when: >
          performing and rate_kind == "floating"
          and ((given(lowest_rate) and lowest_rate > rate) or (given(highest_rate) and highest_rate < rate))
        for: floating_interest_paths
        message: The loan floats today at a rate outside its rate_floor and rate_cap. The limit is applied from the first month.
        source: §5.3.2
      past_reset_disagrees:
        kind: doubt
        when: >
          given(reset_month) and reset_has_passed and rate_kind == "resetting" and given(reversion_margin)
          and abs(clamp(index_level + reversion_margin, fallback(lowest_rate, -100%), fallback(highest_rate, 100%)) - rate) > past_reset_gap
        for: amortisation
        message: >
          The loan's reset has passed, yet its interest_rate is more than {past_reset_gap} from its index plus its
          reversion_margin. Today's rate is kept. Check the rate, the margin and the date of the reset.
        source: §5.3.2
      fixed_loan_has_a_reset:
        kind: doubt
        when: >
          performing and rate_kind == "fixed"
          and (0 < months_to_reset < term if given(months_to_reset)
          else reset_date > cut_off_date and months_between(cut_off_date, reset_date) < term if given(reset_date)
          else stated(reversion_margin) and given(reversion_margin) and reversion_margin != 0)
        for: amortisation
        message: The loan is fixed for life, so its reset and its margin are not used. If its rate ends before it matures, its rate_type is resetting.
        source: §5.3.2
  path_interest:
    label: Floating interest on each rate path
    from: floating_interest_paths.months
    source: §5.3.2
    steps:
      segment: {label: Segment, formula: floating_interest_paths.months.segment, source: §5.3.2, basis: published}
      move: {label: Move in the index, formula: floating_interest_paths.months.move, source: §5.3.2, basis: published}
      basis_share: {label: Share of the basis stress, formula: floating_interest_paths.months.basis_share, source: §5.3.2, basis: published}
      month: {label: Month, formula: floating_interest_paths.months.month, source: §5.3.2, basis: published}
      interest: {label: Interest, formula: floating_interest_paths.months.interest, source: §5.3.2, basis: published}

steps:
  reverting_share:
    label: Share whose rate reverts to a margin
    when: any(loans.reverts)
    formula: sum(loans.balance, where=loans.reverts) / pool_balance
    type: percent
    source: §5.3.2
    basis: published
  share_keeping_its_rate:
    label: Share that resets and gives no margin or no date
    formula: sum(loans.balance, where=loans.keeps_present_rate) / pool_balance
    type: percent
    source: §5.3.2
    basis: published
  loans_have_own_rate_terms:
    label: Some floating loan has a limit, an index or fixing dates of its own
    formula: >
      any(given(loans.highest_rate) or given(loans.lowest_rate) or given(loans.fixing_interval) or given(loans.basis_stress))
    source: §5.3.2
    basis: published

flags:
  reversion_unknown:
    when: share_keeping_its_rate > 0
    for: [projection, scenario]
    message: >
      Resetting loans that are {share_keeping_its_rate} of the pool lack a reversion_margin or a reset date, so today's
      rate stands in for their rate after the reset. If that is a teaser rate, the ratings can be many notches out.
    prominent: true
    source: §5.3.2
  basis_not_tested:
    when: not given(loan_indices) and any(loans.floats and given(loans.rate_index))
    for: projection
    message: >
      The tape names the loans' indices, and the case lists no loan_indices. Every loan is taken to follow the notes'
      index, with no basis risk, and any reversion margin is added to that index.
    source: §5.3.2
