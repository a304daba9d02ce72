# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Timing, prepayment, interest rate, currency and counterparty stresses
inputs:
  test_default_timing: {label: Test front- and back-loaded defaults, type: boolean, default: false, better: false, source: §5.2.1.3}
  test_prepayments: {label: Test low and high prepayments, type: boolean, default: false, better: false, source: §5.2.3}
  test_interest_rates:
    label: Test rising and falling interest rates
    description: It is true if anything in the deal follows an index. Write false only if the risk is fully covered.
    type: boolean
    derive: follows_an_index
    better: false
    replaceable: true
    source: §5.3.2
  reference_rate:
    label: Level of the index
    description: The notes' index today. Unstressed, it stays here, or follows forward_curve.
    type: percent
    range: -2% <= x <= 30%
    better: neither
    plausible: -1% <= x <= 12%
    source: §5.3.2
  rate_rise: {label: Rise in the index at AAA, type: percent, range: 0% <= x <= 30%, derive: usual_rate_rise, better: lower, plausible: 1% <= x <= 15%, source: §5.3.2}
  rate_fall: {label: Fall in the index at AAA, type: percent, range: 0% <= x <= 30%, derive: usual_rate_fall, better: lower, plausible: 0.5% <= x <= 15%, source: §5.3.2}
  lowest_index: {label: Level at which a falling index stops, type: percent, range: -10% <= x <= 10%, derive: usual_lowest_index, better: higher, source: §5.3.2}
  rate_ramp_months: {label: Months over which the index moves, type: number, range: 1 <= x <= 360, derive: usual_rate_ramp, better: neither, source: §5.3.2}
  note_currency: {label: Currency of the notes, description: Needed if the tape gives currencies., type: text, source: §5.3.3}
  foreign_currency_share:
    label: Share of the pool in another currency, unhedged
    type: percent
    range: 0% <= x <= 100%
    derive: sum(loans.balance, where=loans.performing and loans.is_foreign) / pool_balance if reports_currencies else 0
    better: lower
    source: §5.3.3
  currency_haircut:
    label: Haircut on cash flows in another currency
    type: percent
    range: 0% <= x <= 100%
    better: lower
    plausible: x >= 1%
    source: §5.3.3
  set_off_loss:
    label: Set-off loss
    description: The share of the pool that borrowers set off against their claims on the originator, lost at the start.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    better: lower
    plausible: x <= 20%
    source: §5.4
  commingling_months:
    label: Months of collections lost to commingling
    type: number
    range: 0 <= x <= 12
    default: 0
    better: lower
    source: §5.4
  commingling_start: {label: First month of the commingling loss, type: integer, range: 1 <= x <= 1200, default: 1, better: neither, source: §5.4}

collections:
  loans:
    extends: true
    steps:
      is_foreign:
        label: In another currency
        formula:
          - when: replacing and not given(currency)
            then: 'true'
            basis: assumed
            note: The text has no rule for missing values. We take a foreign currency; a complete tape replaces this.
          - otherwise: folded(currency) != folded(note_currency)
        source: §5.3.3
        basis: published
  forward_curve:
    label: Forward curve of the index
    description: Straight lines join reference_rate and these points, and the last one holds. Left out, the curve is flat.
    key: month
    unique: true
    default: []
    source: §5.3.2
    inputs:
      month: {label: Months from the start, type: integer, unit: months, range: 1 <= x <= 1500, better: neither, source: §5.3.2}
      rate: {label: Level of the index, type: percent, range: -2% <= x <= 30%, plausible: -1% <= x <= 12%, better: neither, source: §5.3.2}
  default_timing:
    label: The case's own default timing
    description: It replaces the addendum's. Each intensity holds from its year until the next that is listed.
    key: year
    unique: true
    default: []
    source: §5.2.1.3
    inputs:
      year: {label: Year, description: The first is 1., type: integer, range: 1 <= x <= 100, better: neither, source: §5.2.1.3}
      intensity:
        label: Relative intensity
        description: The marginal default rate on the outstanding balance, in any unit. Only the proportions matter.
        type: number
        range: x > 0
        better: neither
        source: §5.2.1.3
  default_timings:
    label: Default timings
    over: [central, front_loaded, back_loaded]
    source: §5.2.1.3
  timing_years:
    label: Default intensity by year
    each: default_timings
    over: {from: 1, to: ceil(max(loans.term) / 12)}
    key: year
    source: §5.2.1.3
    steps:
      central_weight:
        label: Relative intensity in the central case
        formula:
          - {when: given(default_timing), then: 'last(own_timing.intensity, order=own_timing.from_year, where=own_timing.has_begun)'}
          - {when: given(addendum) and given(addendum.default_timing(year)), then: addendum.default_timing(year)}
          - otherwise: 1
        source: §5.2.1.3
        basis: published
      weight:
        label: Relative intensity
        formula:
          - {when: default_timings.name == "central", then: central_weight}
          - {when: test_default_timing, then: 'central_weight * tilted_timing(default_timings.name, year)'}
          - otherwise: na
        source: §5.2.1.3
        basis: published
  own_timing:
    label: Each year against each row of the case's own timing
    each: timing_years
    over: default_timing
    source: §5.2.1.3
    steps:
      from_year: {label: First year of the row, formula: default_timing.year, source: §5.2.1.3, basis: published}
      intensity: {label: Relative intensity, formula: default_timing.intensity, source: §5.2.1.3, basis: published}
      has_begun: {label: The row has begun, formula: from_year <= timing_years.year, source: §5.2.1.3, basis: published}
  prepayment_cases:
    label: Prepayment cases
    over: [medium, low, high]
    source: §5.2.3
    steps:
      rate:
        label: Yearly prepayment rate
        formula:
          - {when: name == "medium", then: prepayment_rate}
          - {when: test_prepayments, then: low_prepayment_rate if name == "low" else high_prepayment_rate}
          - otherwise: na
        source: §5.2.3
        basis: published
  rate_paths:
    label: Interest rate paths
    over: rate_path_direction
    source: §5.3.2
    steps:
      move:
        label: Move in the index
        type: percent
        formula:
          - {when: name == "unstressed", then: 0}
          - {when: not test_interest_rates, then: na}
          - when: rate_path_direction(name) == "up"
            then: rate_rise * stress_share(rate_path_category(name))
          - otherwise: -min(rate_fall * stress_share(rate_path_category(name)), max(highest_index - lowest_index, 0))
        source: §5.3.2
        basis: published
      basis_share:
        label: Share of the basis stress
        when: given(loan_indices) and name != "unstressed" and test_interest_rates
        formula: stress_share(rate_path_category(name))
        type: percent
        source: §5.3.2
        basis: published

steps:
  highest_index:
    label: Highest unstressed level of the index
    type: percent
    formula:
      - when: given(forward_curve)
        then: max(reference_rate, max(forward_curve.rate))
        basis: interpreted
        note: The text does not say where rate stresses start. Ours move the index off the case's forward curve.
      - otherwise: reference_rate
    source: §5.3.2
    basis: published
  pays_an_index:
    label: The notes, a hedge, an account or a facility follow an index
    formula: any(notes.rate_type == "floating") or deal_review.uses_index
    source: §5.3.2
    basis: published
  follows_an_index:
    label: Something in the deal follows an index
    formula: pays_an_index or any(loans.performing and loans.rate_kind != "fixed")
    source: §5.3.2
    basis: published
  currency_loss:
    label: Share of all collections lost to currency moves
    type: percent
    formula:
      - when: foreign_currency_share > 0
        then: foreign_currency_share * currency_haircut
        basis: interpreted
        note: The text cuts the exposed cash flows. We take their share of the pool to stay as it is, at every rating.
      - otherwise: 0
    source: §5.3.3
    basis: published
  opening_loss:
    label: Share of the pool lost before it amortises
    formula:
      - when: set_off_loss > 0 or revolving_months > 0
        then: 1 - (1 - set_off_loss) * (1 - (revolving_loss if revolving_months > 0 else 0))
        basis: interpreted
        note: The text does not say how set-off and revolving losses enter. They shrink the pool at the start of every scenario.
      - otherwise: 0
    type: percent
    source: §5.2.4, §5.4
    basis: published
  opening_defaults:
    label: Share of the pool that defaults while it revolves
    when: revolving_months > 0 and revolving_loss > 0
    formula: min(revolving_loss / pool_severity, 1) if pool_severity > 0 else revolving_loss
    type: percent
    source: §5.2.4
    basis: interpreted
    note: The text speaks of defaults and losses while a pool revolves. Triggers count the defaults that give that loss at the mean recovery.
  pool_severity:
    label: Mean loss on a default
    formula: weighted_mean(1 - sub_pools.mean_recovery, sub_pools.balance * sub_pools.mean_default)
    type: percent
    source: §5.2.4
    basis: published
  commingled_months:
    label: Months of collections lost
    type: number
    formula:
      - when: commingling_months > 0
        then: commingling_months
        basis: interpreted
        note: The text leaves commingling to the counterparty methodology. We lose those months' collections in every scenario.
      - otherwise: 0
    source: §5.4
    basis: published

requirements:
  own_timing_starts_in_the_first_year:
    require: not given(default_timing) or min(default_timing.year) == 1
    for: timing_years.central_weight
    message: default_timing needs a row for year 1
    source: §5.2.1.3

flags:
  rates_not_tested:
    when: follows_an_index and not test_interest_rates
    for: projection
    message: The deal follows an index and rates were not stressed. That holds only if the risk is fully covered.
    prominent: true
    source: §5.3.2
  excess_spread_not_tested:
    when: not test_prepayments and any(not notes.collateralised)
    for: projection
    message: A note depends on excess spread, so other prepayment rates may be relevant. Set test_prepayments to test them.
    source: §5.2.3
  foreign_loans:
    when: foreign_currency_share > 0
    for: currency_loss
    message: >
      Loans in another currency are atypical, so the origination adjustment needs an analysis of its own.
      Their balances must be in the notes' currency.
    source: §5.3.3
