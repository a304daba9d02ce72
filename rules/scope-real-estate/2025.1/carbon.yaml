# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Carbon investment and haircut
inputs:
  carbon_intensity:
    label: Carbon intensity
    description: Kilograms of CO2 equivalent for each square metre in a year. The area is lettable_area.
    type: number
    range: 0 <= x <= 5000
    plausible: 0 <= x <= 500
    better: lower
    optional: true
    source: §5.4 [89]
  decarbonisation_cost:
    label: Cost of removing a kilogram of yearly emissions
    type: amount
    unit: EUR
    range: x >= 0
    plausible: 0.1 <= x <= 200
    better: lower
    source: §5.4 [89]
  carbon_neutral_year:
    label: Year by which to be carbon neutral
    description: The default is the target for companies in the EU.
    type: integer
    range: 2000 <= x <= 2200
    plausible: 2025 <= x <= 2070
    better: higher
    default: 2050
    source: §5.4 [88]
  carbon_discount_rate:
    label: Discount rate for the carbon investment
    type: percent
    range: 0% <= x <= 50%
    plausible: 0% <= x <= 15%
    better: higher
    source: §5.4 [90]
  carbon_haircut:
    label: Carbon haircut
    description: Give it to take more than the minimum.
    type: percent
    range: 0% <= x <= 100%
    plausible: 0% <= x <= 50%
    better: lower
    derive:
      - when: given(carbon_intensity)
        then: minimum_carbon_haircut
      - otherwise: 0
        basis: interpreted
        note: The text asks for a haircut, but the examples of §9.5 take none. With no carbon figures we take none either.
    replaceable: true
    source: §5.4 [90]

steps:
  carbon_years:
    label: Years left to become carbon neutral
    type: integer
    formula: carbon_neutral_year - year_of(assessment_date)
    range: x >= 1
    source: §5.4 [89]
    basis: published
  minimum_carbon_investment:
    label: Minimum annual carbon investment
    type: amount
    unit: EUR
    when: given(carbon_intensity)
    formula: carbon_intensity * lettable_area * decarbonisation_cost / carbon_years
    source: §5.4 [89]
    basis: interpreted
    note: The unit of the cost is not given. We take it for each kilogram of the portfolio's yearly emissions.
  carbon_present_value:
    label: Present value of the carbon investment
    type: amount
    unit: EUR
    formula:
      - when: 1 + carbon_discount_rate == 1    # a rate too small to discount anything
        then: minimum_carbon_investment * carbon_years
      - otherwise: minimum_carbon_investment * (1 - (1 + carbon_discount_rate) ** -carbon_years) / carbon_discount_rate
    source: §5.4 [90]
    basis: interpreted
    note: The timing is not given. Each year's investment falls at the year's end.
  minimum_carbon_haircut:
    label: Minimum carbon haircut
    type: percent
    formula: min(carbon_present_value / all_property, 1)
    source: §5.4 [90]
    basis: published

flags:
  no_carbon_haircut:
    when: not given(carbon_intensity) and carbon_haircut == 0
    for: carbon_haircut
    message: The recoveries hold no carbon haircut. Give carbon_intensity, or carbon_haircut itself.
    source: §5.4 [90]
  capex_below_carbon_minimum:
    when: given(carbon_intensity) and capex < minimum_carbon_investment
    for: minimum_carbon_investment
    message: Capex of {capex} is below the minimum carbon investment of {minimum_carbon_investment}, so leverage may be understated.
    source: §5.4 [88], [89]

requirements:
  carbon_figures_are_complete:
    require: given(carbon_intensity) or stated(carbon_haircut) or not (stated(decarbonisation_cost) or stated(carbon_discount_rate))
    for: carbon_haircut
    message: carbon_intensity is missing beside the other carbon figures; give it, or carbon_haircut itself
    source: §5.4 [89], [90]
  haircut_meets_the_minimum:
    require: not given(carbon_intensity) or carbon_haircut >= minimum_carbon_haircut
    for: carbon_haircut
    message: the carbon_haircut of {carbon_haircut} is below the minimum of {minimum_carbon_haircut}
    source: §5.4 [90]
