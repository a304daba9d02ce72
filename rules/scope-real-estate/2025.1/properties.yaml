# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Properties and their market values
inputs:
  assessment_date:
    label: Date of the assessment
    description: Ages and horizons are measured from it.
    type: date
    better: neither
    source: §5.1.2 [39]

collections:
  properties:
    label: Properties
    description: The whole portfolio, with land and sites under construction. A row may stand for a group of like buildings.
    optional: true
    source: §5.1.2 [39]
    inputs:
      name: {label: Property, type: text, source: '§5.1.2 [39]'}
      value:
        label: Stated value
        description: The value at which the property stands in total_assets, after any revaluation.
        type: amount
        unit: EUR
        range: x > 0
        better: higher
        accept:
          - finding: inversion
            reason: A property's value is also its weight in the portfolio's location, age and decline, so a weak one counts for more.
        source: §5.1.2 [39]
      value_source:
        label: Evidence for the value
        type: choice
        choices:
          valuation: A report by an accredited valuer.
          letter_of_intent: A buyer's letter of intent.
          offer: A purchase offer or bid.
          book_value: None. The value is the book value before depreciation.
        better: neither
        source: §5.1.2 [39]
      valued_on: {label: Date of the evidence, type: date, better: neither, source: '§5.1.2 [39]'}
      book_value:
        label: Undepreciated book value
        description: Needed only where the evidence is too old.
        type: amount
        unit: EUR
        range: x > 0
        better: higher
        accept:
          - finding: inversion
            reason: A property's value is also its weight in the portfolio's location, age and decline, so a weak one counts for more.
        source: §5.1.2 [39]
      value_discount:
        label: Discount for weak evidence
        type: percent
        range: 0% <= x < 100%
        plausible: 0% <= x <= 70%
        better: lower
        default: 0%
        accept:
          - finding: inversion
            reason: A property's value is also its weight in the portfolio's location, age and decline, so a weak one counts for more.
        source: §5.1.2 [39]
    steps:
      valuation_age:
        label: Age of the evidence
        type: integer
        unit: months
        when: value_source != "book_value"
        # Counted backwards, a month that has begun counts in full, so one day over the limit is too old.
        formula: 0 - months_between(assessment_date, valued_on)
        source: §5.1.2 [39]
        basis: published
      evidence_is_stale:
        label: The evidence is too old
        formula: value_source != "book_value" and fallback(valuation_age > evidence_months(value_source), false)
        source: §5.1.2 [39], footnotes 4 and 5
        basis: published
      market_value:
        label: Market value
        formula:
          - when: not evidence_is_stale
            then: value * (1 - value_discount)
          - when: book_value > value
            then: value * (1 - value_discount)
            basis: interpreted
            note: The text discounts book value as needed. We take it down to the old evidence, so that age never raises a value.
          - otherwise: book_value * (1 - value_discount)
        range: x > 0
        source: §5.1.2 [39]
        basis: published
    flags:
      stale_evidence:
        when: evidence_is_stale
        for: properties.market_value
        message: The evidence for a value is too old, so the undepreciated book value stands in if it is lower.
        source: §5.1.2 [39]
      undiscounted_value:
        when: value_discount == 0 and (value_source != "valuation" or evidence_is_stale)
        for: properties.market_value
        message: A value rests on no recent valuation and has no discount. Consider value_discount.
        source: §5.1.2 [39]
    requirements:
      evidence_is_in_the_past:
        require: value_source == "book_value" or years_between(valued_on, assessment_date) >= 0
        for: properties.valuation_age
        message: valued_on is {valued_on}, after the assessment_date {assessment_date}
        source: §5.1.2 [39]
