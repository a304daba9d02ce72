# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Base case default rate
inputs:
  default_method:
    label: Source of the base case default rate
    description: Leave it out if the case gives base_default_rate.
    type: choice
    choices:
      vintages: Extrapolated from default_vintages.
      generic_score: A logistic score of each loan's characteristics.
      originator_scores: Each loan's own lifetime default probability, or that of its grade in score_grades.
    optional: true
    better: neither
    source: §5.2.1.1
  base_default_rate:
    label: Base case default rate
    description: Over the remaining life, as a share of today's performing balance. Give it, or a default_method.
    type: percent
    range: 0% < x < 100%
    derive:
      - {when: not given(default_method), then: na}
      - when: default_method == "vintages"
        then: default_extrapolation.lifetime_rate
      - otherwise: weighted_mean(loans.scored_default_rate, loans.balance)
    better: lower
    plausible: 0.1% <= x <= 40%
    accept: [{finding: inversion, reason: "The publication pins the distribution at the distressed rate, so a higher mean thins the tail beyond it. That can lift a senior note, and thin_tail flags it."}]
    source: §5.2.1.1
  base_default_adjustment:
    label: Qualitative adjustment of the base case
    description: >
      A relative change in the mean, for the origination or for peer comparisons. For data that is not representative,
      raise origination_adjustment too, so that the whole distribution is stressed.
    type: percent
    range: -90% <= x <= 300%
    default: 0%
    better: lower
    accept: [{finding: inversion, reason: "The publication pins the distribution at the distressed rate, so a higher mean thins the tail beyond it. That can lift a senior note, and thin_tail flags it."}]
    source: §5.2.1.1

collections:
  default_vintages:
    label: Default vintages
    description: A row for each vintage at each age. Leave out ages that a vintage has not reached.
    source: §5.2.1.1
    inputs:
      vintage: {label: Vintage, type: text, source: §5.2.1.1}
      volume: {label: Volume originated, type: amount, range: x > 0, source: §5.2.1.1}
      age: {label: Age, description: 'In any unit, the same for all rows.', type: number, range: x >= 0, source: §5.2.1.1}
      rate: {label: Cumulative default rate, type: percent, range: 0% <= x <= 100%, source: §5.2.1.1}
  score_grades:
    label: Originator's score grades
    key: grade
    unique: true
    default: []
    source: §5.2.1.1
    inputs:
      grade: {label: Grade, type: text, source: §5.2.1.1}
      default_rate: {label: Lifetime default rate, type: percent, range: 0% <= x <= 100%, better: lower, source: §5.2.1.1}
  loans:
    extends: true
    inputs:
      score_grade: {label: Originator's score grade, type: text, source: §5.2.1.1}
      default_probability:
        label: Originator's lifetime default probability
        description: Give it, or a score_grade that score_grades lists.
        type: percent
        range: 0% <= x <= 100%
        derive: match(score_grade, score_grades.grade, score_grades.default_rate)
        better: lower
        source: §5.2.1.1
    steps:
      generic_score:
        label: Log-odds of default
        when: performing
        formula: >
          score_intercept + score_ltv * ltv + score_seasoning * seasoning / 12
          + (0 if rate_kind == "fixed" else score_floating)
          + (score_bullet if product == "bullet" else 0)
          + (0 if property_use == "owner_occupied" else score_usage)
          + (score_history if has_defaulted_before or arrears >= defaulted_arrears_days else 0)
        type: number
        source: §5.2.1.1
        basis: assumed
        note: The text says that the score is logistic, and names no terms. The country's algorithm replaces these.
      scored_default_rate:
        label: Scored lifetime default rate
        when: performing
        formula: 1 / (1 + exp(-generic_score)) if given(default_method) and default_method == "generic_score" else default_probability
        type: percent
        source: §5.2.1.1
        basis: published

steps:
  default_extrapolation:
    label: Extrapolation of the default vintages
    plugin: extrapolate_vintages
    with:
      observations:
        vintage: default_vintages.vintage
        volume: default_vintages.volume
        age: default_vintages.age
        rate: default_vintages.rate
    source: §5.2.1.1
    basis: interpreted
    note: >
      The text names no method. Each vintage grows as the older ones did, up to the oldest age seen, and the vintages
      are averaged by volume. Nothing is taken off for the pool's seasoning.
  base_default_factor:
    label: Effect of the qualitative adjustment
    type: number
    formula:
      - when: base_default_adjustment != 0
        then: 1 + base_default_adjustment
        basis: interpreted
        note: The text adjusts the base case qualitatively and does not say how. We scale it.
      - otherwise: 1
    source: §5.2.1.1
    basis: published
  scores_by_loan:
    label: The base case comes from loan scores
    formula: given(default_method) and default_method != "vintages"
    source: §5.2.1.1
    basis: published

flags:
  default_vintages_still_rising:
    when: default_extrapolation.last_growth > 0
    for: default_extrapolation
    message: >
      Defaults were still rising at the oldest age seen, {default_extrapolation.last_age}, and nothing is added for
      later ages. Set base_default_adjustment to allow for them.
    source: §5.2.1.1
  only_the_mean_is_stressed:
    when: base_default_adjustment > 0 and origination_adjustment <= 0 and not given(originators) and not monitoring
    for: projection
    message: >
      The base case was raised and the distressed rate was not. That thins the far tail, and can lower a senior note's
      loss. To stress the whole distribution, raise origination_adjustment too.
    source: §5.2.1.1
  unusual_default_method:
    when: >
      given(default_method) and given(addendum) and given(addendum.default_method)
      and addendum.default_method != default_method
    for: base_default_rate
    message: The addendum's standard source for the base case default rate is {addendum.default_method}.
    source: §5.2.1.1
