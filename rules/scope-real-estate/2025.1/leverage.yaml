# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Leverage
collections:
  holdings:
    label: Holdings
    description: List them only if there are no consolidated accounts. The statements are then the issuer's own.
    unique: true
    default: []
    source: §5.2.1 [62]
    inputs:
      name: {label: Holding, type: text, source: '§5.2.1 [62]'}
      stake:
        label: Stake
        description: Direct and indirect.
        type: percent
        range: 0% < x <= 100%
        plausible: 1% < x <= 100%
        better: neither
        source: §5.2.1 [62]
      adjusted_debt: {label: Its adjusted debt, type: amount, unit: EUR, better: lower, source: '§5.2.1 [62]'}
      adjusted_assets: {label: Market value of its assets, type: amount, unit: EUR, range: x >= 0, better: higher, source: '§5.2.1 [62]'}
      carrying_value:
        label: Value of the stake in the issuer's assets
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        source: §5.2.1 [62]
      well_documented:
        label: Enough is known to consolidate it
        description: Needed only for a majority stake.
        type: boolean
        better: neither
        source: §5.2.1 [62]
    steps:
      share_counted:
        label: Share counted
        type: percent
        formula: 1 if stake > controlling_stake and well_documented else stake
        source: §5.2.1 [62]
        basis: published

inputs:
  ltv:
    label: Loan/value
    type: percent
    range: x <= 300%
    plausible: -100% <= x <= 200%
    better: lower
    derive:
      - when: given(holdings)
        then: look_through_debt / look_through_assets
        source: §5.2.1 [62]
        basis: interpreted
        note: >
          A holding that is not consolidated counts by the issuer's stake. Its assets replace the stake's carrying value,
          so nothing counts twice.
      - otherwise: adjusted_debt / adjusted_assets
    source: §5.2.1 [61], §9.1
  debt_to_ebitda:
    label: Debt to EBITDA
    type: multiple
    better: lower
    derive: adjusted_debt / ebitda
    source: §5.2.1 [63]
  leverage_penalty_notches:
    label: Penalty for a wide differential, in notches
    description: It applies only where debt/EBITDA trails loan/value by more than three notches.
    type: integer
    range: -19 <= x <= -1
    plausible: -6 <= x <= -1
    better: higher
    derive: least_leverage_penalty
    source: §5.2.1 [64]
  stable_debt_to_ebitda:
    label: Debt/EBITDA has been stable for some years
    type: boolean
    better: true
    default: false
    source: §5.2.1 [64]
  well_hedged:
    label: Nearly all debt is hedged, for long enough
    type: boolean
    better: true
    default: false
    source: §5.2.1 [64]
  leverage_mitigation_notches:
    label: Mitigation of the penalty, in notches
    description: For a well-hedged landlord whose inflows are stable. It cannot exceed the penalty.
    type: integer
    range: 0 <= x <= 19
    better: higher
    default: 0
    source: §5.2.1 [64]
  debt_to_ebitda_weight:
    label: Weight of debt/EBITDA in a developer's leverage
    description: Loan/value takes the rest.
    type: percent
    range: 0% <= x <= 100%
    plausible: 30% <= x <= 100%
    better: neither
    derive: developer_emphasis / (developer_emphasis + 1)
    source: §5.2.1 [65]

steps:
  look_through_debt:
    label: Look-through debt
    formula: adjusted_debt + sum(holdings.share_counted * holdings.adjusted_debt)
    source: §5.2.1 [62]
    basis: published
  look_through_assets:
    label: Look-through assets
    formula: adjusted_assets + sum(holdings.share_counted * holdings.adjusted_assets - holdings.carrying_value)
    range: x > 0
    source: §5.2.1 [62]
    basis: published
  has_earnings:
    label: EBITDA is positive
    formula:
      - when: given(ebitda)
        then: ebitda > 0
      - otherwise: interest_cover > 0
        basis: interpreted
        note: Where only ratios are given, the sign of the interest cover tells whether there are earnings.
    source: Table 7
    basis: published
  ltv_category:
    label: Loan/value
    formula: ltv_bands(ltv)
    source: Table 7
    basis: published
  debt_to_ebitda_category:
    label: Debt to EBITDA
    formula:
      - when: not has_earnings
        then: lowest_in(debt_to_ebitda_bands)
        basis: interpreted
        note: The table assumes earnings. With none, debt/EBITDA and interest cover take the worst category.
      - when: debt_to_ebitda < 0
        then: highest_in(debt_to_ebitda_bands)
        basis: interpreted
        note: With positive earnings, a negative ratio means net cash, which takes the best category.
      - otherwise: debt_to_ebitda_bands(debt_to_ebitda)
    source: Table 7
    basis: published
  leverage_differential:
    label: Differential, in notches
    description: How far debt/EBITDA trails loan/value.
    when: not is_developer
    formula: notches_above(ltv_category, debt_to_ebitda_category)
    source: §5.2.1 [64]
    basis: interpreted
    note: >
      A category counts as its middle notch, so the penalty starts two categories apart. It applies only when
      debt/EBITDA is the weaker.
  differential_is_wide:
    label: The differential is wide
    formula: not is_developer and leverage_differential > harmless_differential
    source: §5.2.1 [64]
    basis: published
  inflows_are_stable:
    label: Inflows are stable
    formula: stable_debt_to_ebitda or (given(wault_category) and wault_category >= stable_wault_category)
    source: §5.2.1 [64]
    basis: published
  leverage_notches:
    label: Adjustment for the differential
    when: not is_developer
    formula:
      - when: not differential_is_wide
        then: 0
      - when: leverage_mitigation_notches > 0
        then: leverage_penalty_notches + leverage_mitigation_notches
        basis: interpreted
        note: >
          The sentence on mitigants is damaged. We ask for both stable inflows and hedged interest, and let them offset
          the penalty at most.
      - otherwise: leverage_penalty_notches
    type: integer
    range: -19 <= x <= 0
    source: §5.2.1 [64]
    basis: published
  ltv_weight:
    label: Weight of loan/value in a developer's leverage
    type: percent
    formula: 1 - debt_to_ebitda_weight if stated(debt_to_ebitda_weight) else 1 / (developer_emphasis + 1)
    source: §5.2.1 [65]
    basis: published
  leverage_score:
    label: Leverage
    formula:
      - when: is_developer
        then: blend(position(ltv_category), ltv_weight, position(debt_to_ebitda_category), debt_to_ebitda_weight)
        source: §5.2.1 [65]
        basis: interpreted
        note: The text does not say how the two ratios combine. We average the middle notches of their categories, by weight.
      - otherwise: position(notch(ltv_category, leverage_notches))
        basis: interpreted
        note: >
          The text gives loan/value the greater weight. We start from the middle notch of its category, and let debt/EBITDA
          count only through the differential.
    type: number
    range: 1 <= x <= 20
    source: §5.2.1 [64]
    basis: published

flags:
  landlord_has_no_earnings:
    when: not has_earnings and not is_developer and not stated(leverage_penalty_notches)
    for: leverage_score
    prominent: true
    message: >
      EBITDA is zero or less, yet leverage follows loan/value and takes at most the least penalty. Consider a larger one in
      leverage_penalty_notches.
    source: §5.2.1 [64]
  holdings_count_only_in_ltv:
    when: given(holdings) and not (stated(debt_to_ebitda) and stated(interest_cover))
    for: [debt_to_ebitda_category, interest_cover_category]
    message: >
      Only loan/value looks through to the holdings. Debt/EBITDA and interest cover leave out their debt, unless you give
      those ratios.
    source: §5.2.1 [62]
  leverage_penalty_may_be_mitigated:
    when: differential_is_wide and leverage_mitigation_notches == 0 and inflows_are_stable
    for: leverage_score
    message: >
      Debt/EBITDA trails loan/value by {leverage_differential} notches, and inflows are stable. If interest is well
      hedged too, set well_hedged and leverage_mitigation_notches to ease the penalty.
    source: §5.2.1 [64]

requirements:
  net_cash_shows_in_both_ratios:
    require: >
      not has_earnings or given(holdings)
      or ((debt_to_ebitda >= 0 or ltv <= 0) and (not stated(ltv) or ltv >= 0 or debt_to_ebitda <= 0))
    for: debt_to_ebitda_category
    message: >
      debt_to_ebitda is {debt_to_ebitda} and ltv is {ltv}, but net cash makes both negative; for a loss, give ebitda or an
      interest_cover of zero or less
    source: Table 7
  a_loss_shows_in_the_cover:
    require: not stated(ebitda_margin) or ebitda_margin > 0 or not has_earnings
    for: [debt_to_ebitda_category, interest_cover_category]
    message: an ebitda_margin of {ebitda_margin} means no earnings, but ebitda or interest_cover is positive
    source: Table 7
  mitigation_needs_mitigants:
    require: leverage_mitigation_notches == 0 or (differential_is_wide and well_hedged and inflows_are_stable)
    for: leverage_score
    message: >
      leverage_mitigation_notches applies only to a landlord with a leverage penalty that is well_hedged, and has a WAULT
      in the BBB category or better, or stable_debt_to_ebitda
    source: §5.2.1 [64]
  mitigation_stays_within_the_penalty:
    require: leverage_mitigation_notches == 0 or leverage_penalty_notches + leverage_mitigation_notches <= 0
    for: leverage_score
    message: leverage_mitigation_notches cannot exceed the penalty of {leverage_penalty_notches}
    source: §5.2.1 [64]
