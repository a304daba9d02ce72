# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Location classes
collections:
  cities:
    label: Cities
    description: The markets of the properties. Homes need the standing and the population figures, and offices the stock and turnover.
    optional: true
    unique: true
    source: §9.2, §9.3
    inputs:
      name: {label: City, type: text, source: '§9.2, §9.3'}
      standing:
        label: Standing
        description: The class is no better than the standing allows.
        type: choice
        ordered: true
        optional: true
        choices:
          international: Of international weight, or one of its country's leading markets.
          national: A large city that matters to its country or its region.
          regional: A smaller city, a town or a village.
        source: §9.2, §9.3, §5.1.2 [48]
      office_stock:
        label: Stock of office space
        type: number
        unit: sqm
        range: x >= 0
        plausible: 0 <= x <= 100m
        better: higher
        source: §9.2
      office_turnover:
        label: Turnover of office space
        type: number
        unit: sqm
        range: x >= 0
        plausible: 0 <= x <= 6m
        better: higher
        source: §9.2
      growth_ten_years:
        label: Population growth over ten years
        type: percent
        range: -100% < x < 100%
        plausible: -30% <= x <= 45%
        better: higher
        source: §9.3
      growth_three_years:
        label: Population growth over three years
        type: percent
        range: -50% < x < 50%
        plausible: -12% <= x <= 15%
        better: higher
        source: §9.3
      location_class:
        label: Class
        description: Give it yourself for other kinds of property.
        type: choice
        ordered: true
        choices: &classes
          A: A city of international weight, with a large and active market.
          B: A large city of national or regional weight.
          C: A city of mostly regional weight.
        derive:
          - when: first_class == second_class and second_class == third_class
            then: first_class
          - when: first_class == "C" or second_class == "C" or third_class == "C"
            then: '"C"'
            <<: &weaker_test
              basis: interpreted
              note: The tests of a market disagree, and the text does not rank them. The weakest decides.
          - otherwise: '"B"'
            <<: *weaker_test
        replaceable: true
        source: §9.2, §9.3
    steps:
      first_class:
        label: By stock or ten-year growth
        formula: ten_year_growth_class(growth_ten_years) if is_residential else office_stock_class(office_stock)
        source: §9.2, §9.3
        basis: published
      second_class:
        label: By turnover or three-year growth
        formula: three_year_growth_class(growth_three_years) if is_residential else office_turnover_class(office_turnover)
        source: §9.2, §9.3
        basis: published
      third_class:
        label: By standing
        formula: standing_class(standing) if given(standing) else first_class
        source: §9.2, §9.3
        basis: published
    flags:
      class_rests_on_growth_alone:
        when: is_residential and not given(standing) and not stated(location_class) and location_class != "C"
        for: cities.location_class
        prominent: true
        message: A market is classed by its growth alone, which would make a growing village class A. Give its standing.
        source: §9.3, §5.1.2 [48]
  properties:
    extends: true
    inputs:
      city: {label: City, description: A name from cities., type: text, source: '§5.1.2 [48]'}
      location_class:
        label: Location class
        description: Taken from cities, unless you give it.
        type: choice
        ordered: true
        choices: *classes
        derive: match(city, cities.name, cities.location_class) if given(cities) else na
        replaceable: true
        source: §5.1.2 [48]

inputs:
  location:
    label: Property location
    type: choice
    ordered: true
    choices:
      mainly_a: Mostly in cities of international weight.
      a_and_b: Split between those and large national or regional cities.
      mainly_b: Mostly in large national or regional cities.
      b_and_c: Split between those and smaller regional cities.
      mainly_c: Mostly in smaller regional cities.
    derive: >
      location_mix(weighted_mean(location_points(properties.location_class), properties.market_value))
      if given(properties) else na
    source: Table 5

steps:
  location_category:
    label: Property location
    formula: location_levels(location)
    source: Table 5
    basis: published
