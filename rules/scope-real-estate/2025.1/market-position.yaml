# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Market shares
collections:
  properties:
    extends: true
    inputs:
      area:
        label: Gross lettable area
        type: number
        unit: sqm
        range: x >= 0
        better: higher
        accept:
          - finding: inversion
            output: debt.rating
            reason: More area also emits more carbon, which deepens the haircut of [90].
        source: §5.1.2 [40]
      apartments: {label: Apartments, description: Managed or built., type: integer, range: x >= 0, better: higher, source: '§5.1.2 [40]'}

inputs:
  asset_value:
    label: Market value of assets
    type: amount
    unit: EUR
    range: x > 0
    plausible: 0 < x <= 250bn
    better: higher
    derive:
      - when: given(properties)
        then: sum(properties.market_value)
      - otherwise: adjusted_assets
        basis: interpreted
        note: With no list of properties, the market value of assets is the one used for loan/value.
    replaceable: true
    source: §5.1.2 [39]
  lettable_area:
    label: Gross lettable area
    type: number
    unit: sqm
    range: x >= 0
    plausible: 0 <= x <= 150m
    better: higher
    derive: sum(properties.area) if given(properties) else na
    accept:
      - finding: inversion
        output: debt.rating
        reason: More area also emits more carbon, which deepens the haircut of [90].
    source: §5.1.2 [40]
  apartments:
    label: Number of apartments
    description: Managed or built.
    type: integer
    range: x >= 0
    plausible: 0 <= x <= 1m
    better: higher
    derive: sum(properties.apartments) if given(properties) else na
    source: §5.1.2 [40]
  market_share:
    label: Market share in its segments
    type: choice
    ordered: true
    optional: true
    choices:
      strong: Among the leaders of its segments.
      good: An established name, behind the leaders.
      moderate: One of many, with some local weight.
      weak: Too small to matter in any segment.
    source: Table 3

steps:
  asset_value_category:
    label: Market value of assets
    formula: asset_value_bands(asset_value)
    source: Table 3
    basis: published
  lettable_area_category:
    label: Gross lettable area
    when: not is_residential
    formula: lettable_area_bands(lettable_area)
    source: Table 3, footnote 6
    basis: published
  apartments_category:
    label: Number of apartments
    when: is_residential
    formula: apartment_bands(apartments)
    source: Table 3
    basis: published
  market_share_category:
    label: Market share
    formula: market_share_levels(market_share)
    source: Table 3
    basis: published
