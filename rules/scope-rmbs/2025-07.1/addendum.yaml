# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Country assumptions
inputs:
  addendum:
    label: Country addendum
    description: A table set, as set or set@version. Without one, the case states each assumption that it needs.
    type: tables
    optional: true
    holds:
      parameters:
        country_default_rate: {type: percent, range: 0% < x <= 100%}
        benchmark_ltv: {type: percent, range: 0% < x <= 150%}
        benchmark_floating_share: {type: percent, range: 0% <= x <= 100%}
        ltv_sensitivity: {type: number, range: 0 <= x <= 10}
        seasoning_sensitivity: {type: percent, range: 0% <= x <= 50%}
        seasoning_limit_years: {type: number, range: 0 <= x <= 50}
        usage_sensitivity: {type: percent, range: 0% <= x <= 300%}
        floating_sensitivity: {type: percent, range: 0% <= x <= 300%}
        recovery_haircut: {type: percent, range: 0% <= x < 100%}
        recovery_months: {type: integer, range: 0 <= x <= 240}
        low_prepayment_rate: {type: percent, range: 0% <= x <= 90%}
        prepayment_rate: {type: percent, range: 0% <= x <= 90%}
        high_prepayment_rate: {type: percent, range: 0% <= x <= 90%}
        senior_fee: {type: percent, range: 0% <= x <= 5%}
        senior_fee_minimum: {type: amount, range: x >= 0}
        region_penalty: {type: percent, range: 0% <= x <= 300%, optional: true}
        default_method: {type: text, optional: true}
        recovery_method: {type: text, optional: true}
        score_intercept: {type: number, optional: true}
        score_ltv: {type: number, optional: true}
        score_seasoning: {type: number, optional: true}
        score_floating: {type: number, optional: true}
        score_bullet: {type: number, optional: true}
        score_usage: {type: number, optional: true}
        score_history: {type: number, optional: true}
      tables:
        regions: {takes: [text], gives: percent, optional: true}
        default_timing: {takes: [number], gives: number, optional: true}
    source: §1, Appendix IV
  country_default_rate:
    label: Country distressed default rate
    type: percent
    range: 0% < x <= 100%
    derive: addendum.country_default_rate if given(addendum) else na
    better: lower
    plausible: 2% <= x <= 60%
    source: §5.2.1.2
  benchmark_ltv:
    label: Benchmark original loan to value
    type: percent
    range: 0% < x <= 150%
    derive: addendum.benchmark_ltv if given(addendum) else na
    better: higher
    plausible: 30% <= x <= 110%
    source: §5.2.1.2
  benchmark_floating_share:
    label: Benchmark share of floating rate loans
    type: percent
    range: 0% <= x <= 100%
    derive: addendum.benchmark_floating_share if given(addendum) else na
    better: higher
    source: §5.2.1.2
  ltv_sensitivity:
    label: Sensitivity to original loan to value
    type: number
    range: 0 <= x <= 10
    derive: addendum.ltv_sensitivity if given(addendum) else na
    better: neither
    source: §5.2.1.2
  seasoning_sensitivity:
    label: Haircut for each year of seasoning
    type: percent
    range: 0% <= x <= 50%
    derive: addendum.seasoning_sensitivity if given(addendum) else na
    better: higher
    source: §5.2.1.2
  seasoning_limit_years:
    label: Years of seasoning that count
    type: number
    range: 0 <= x <= 50
    derive: addendum.seasoning_limit_years if given(addendum) else na
    better: higher
    source: §5.2.1.2
  usage_sensitivity:
    label: Sensitivity to property usage
    type: percent
    range: 0% <= x <= 300%
    derive: addendum.usage_sensitivity if given(addendum) else na
    better: lower
    source: §5.2.1.2
  floating_sensitivity:
    label: Sensitivity to floating rates
    type: percent
    range: 0% <= x <= 300%
    derive: addendum.floating_sensitivity if given(addendum) else na
    better: lower
    source: §5.2.1.2
  recovery_haircut:
    label: Country recovery haircut
    type: percent
    range: 0% <= x < 100%
    derive: addendum.recovery_haircut if given(addendum) else na
    better: lower
    plausible: 5% <= x <= 80%
    source: §5.2.2.2
  recovery_months:
    label: Months from default to recovery
    type: integer
    range: 0 <= x <= 240
    derive: addendum.recovery_months if given(addendum) else na
    better: lower
    plausible: 3 <= x <= 120
    source: §5.2.2.3
  low_prepayment_rate:
    label: Low yearly prepayment rate
    type: percent
    range: 0% <= x <= 90%
    derive: addendum.low_prepayment_rate if given(addendum) else na
    better: neither
    source: §5.2.3
  prepayment_rate:
    label: Medium yearly prepayment rate
    type: percent
    range: 0% <= x <= 90%
    derive: addendum.prepayment_rate if given(addendum) else na
    better: neither
    plausible: 0.5% <= x <= 50%
    source: §5.2.3
  high_prepayment_rate:
    label: High yearly prepayment rate
    type: percent
    range: 0% <= x <= 90%
    derive: addendum.high_prepayment_rate if given(addendum) else na
    better: neither
    plausible: 2% <= x <= 70%
    source: §5.2.3
  senior_fee:
    label: Yearly senior fee on the performing balance
    type: percent
    range: 0% <= x <= 5%
    derive: addendum.senior_fee if given(addendum) else na
    better: lower
    plausible: x <= 2%
    source: §5.3
  senior_fee_minimum:
    label: Least senior fee in a year
    type: amount
    range: x >= 0
    derive: addendum.senior_fee_minimum if given(addendum) else na
    better: lower
    source: §5.3
  score_intercept:
    label: Intercept of the generic score
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_intercept if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_ltv:
    label: Coefficient of original loan to value
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_ltv if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_seasoning:
    label: Coefficient of years of seasoning
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_seasoning if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_floating:
    label: Coefficient of a rate not fixed for life
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_floating if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_bullet:
    label: Coefficient of a bullet loan
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_bullet if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_usage:
    label: Coefficient of a let or commercial property
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_usage if given(addendum) else na
    better: lower
    source: §5.2.1.1
  score_history:
    label: Coefficient of a previous default
    type: number
    range: -50 <= x <= 50
    derive: addendum.score_history if given(addendum) else na
    better: lower
    source: §5.2.1.1
  region_penalty:
    label: Region overconcentration penalty
    type: percent
    range: 0% <= x <= 300%
    derive:
      - when: given(addendum) and given(addendum.region_penalty)
        then: addendum.region_penalty
      - otherwise: usual_region_penalty
    better: lower
    source: §5.2.1.2
