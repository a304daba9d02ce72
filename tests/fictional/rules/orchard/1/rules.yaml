inputs:
  debt_ratio:
    label: Debt to land value
    type: percent
    range: 0% <= x <= 200%
    derive: sum(loans.amount) / land_value
    required_step: true
    source: §1
  land_value: {label: Land value, type: amount, unit: EUR, range: x > 0, source: §1}
  indoors: {label: Grown indoors, type: boolean, default: false, source: §2}
  soil: {label: Soil, type: choice, choices: [loam, clay, sand], ordered: true, source: §2}
  notches: {label: Adjustment, type: integer, range: -3 <= x <= 3, default: 0, source: §3}
  frost_days: {label: Days of frost, type: number, optional: true, source: §3}
  climate:
    label: Climate tables
    type: tables
    default: north@1
    holds:
      parameters:
        price_fall: {type: percent, range: 0% <= x <= 100%}
    source: §4

collections:
  loans:
    label: Loans
    unique: true
    source: §4
    inputs:
      amount: {label: Amount, type: amount, range: x > 0, source: §4}
      seniority: {label: Seniority, type: integer, default: 1, source: §4}
    steps:
      recovery:
        label: Recovery
        type: percent
        formula: >
          clamp((land_value * (1 - climate.price_fall) - sum_before(amount, order=seniority))
          / group_sum(amount, by=seniority), 0, 1)
        source: §4
        basis: published
      grade:
        label: Loan grade
        formula: notch(rating, recovery_notches(recovery))
        source: §4
        basis: published

steps:
  debt_score:
    label: Debt
    formula: debt(debt_ratio)
    range: 1 <= x <= 4
    source: Table 1
    basis: published
  size_score:
    label: Size
    formula: size(land_value)
    source: Table 2
    basis: published
  soil_score:
    label: Soil quality
    when: not indoors
    formula: soil_quality(soil)
    source: Table 3
    basis: published
  score:
    label: Score
    formula: factor_weights(debt_score, size_score, soil_score)
    source: Table 4
    basis: published
  anchor:
    label: Anchor
    formula: score_grade(score)
    source: Table 5
    basis: published
  rating:
    label: Grade
    formula: notch(anchor, notches)
    source: §3
    basis: published

flags:
  frost:
    when: frost_days > frost_limit
    for: rating
    message: There are {frost_days} days of frost.
    source: §3

requirements:
  no_frost_indoors:
    require: not (indoors and given(frost_days))
    message: an indoor orchard has no frost
    source: §3
