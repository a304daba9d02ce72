# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Geographical diversification
collections:
  properties:
    extends: true
    inputs:
      region: {label: Region, description: 'A NUTS 2 code, such as DE30.', type: text, source: '§5.1.2 [42]'}
      country: {label: Country, description: 'Its name or its ISO code, such as Germany or DE.', type: text, source: Table 4}
      revenue:
        label: Annual revenue
        description: The contracted rent, unless you give a figure. For a development, give its sales.
        type: amount
        unit: EUR
        range: x >= 0
        better: neither
        derive: rent
        source: §5.1.2 [42]
    steps:
      country_key:
        label: Country, however it is written
        formula: folded(country_codes(country) if given(country_codes(country)) else country)
        source: Table 4
        basis: published
      exposure:
        label: Exposure
        type: number
        formula:
          - when: region_measure == "revenue"
            then: revenue
          - when: region_measure == "floor_space"
            then: area
          - otherwise: 1
        source: §5.1.2 [42]
        basis: published
    flags:
      unknown_country:
        kind: doubt
        when: not given(country_codes(country)) and count(properties, by=properties.country_key) > 1
        for: properties.country_key
        message: '{country} is no country that we know, and counts as one of its own. Check it, or write its ISO code.'
        source: Table 4
  regions:
    label: Regions
    group: properties
    by: folded(region)
    source: §5.1.2 [42]
    steps:
      share:
        label: Share
        type: percent
        formula: sum(properties.exposure) / total_exposure
        source: §5.1.2 [42]
        basis: published
      counts:
        label: Counts
        formula: share >= least_region_share or sum_before(share, order=rank(share)) < core_region_share
        source: §5.1.2 [42]
        basis: published

inputs:
  region_measure:
    label: Measure of exposure to a region
    type: choice
    choices:
      revenue: The revenue earned there.
      floor_space: The area operated there.
      properties: The number of properties there. Each row counts as one.
    default: revenue
    better: neither
    source: §5.1.2 [42]
  least_region_share:
    label: Share of exposure from which a region counts
    type: percent
    range: 0% < x <= 100%
    plausible: 1% <= x <= 25%
    better: lower
    default: 5%
    source: §5.1.2 [42]
    basis: assumed
    note: Only regions with enough exposure count, and no figure is given. Give least_region_share or region_count to replace this.
  core_region_share:
    label: Share of exposure whose regions count however small
    type: percent
    range: 0% < x <= 100%
    better: higher
    default: 50%
    source: §5.1.2 [42]
    basis: assumed
    note: >
      A portfolio may be spread so widely that few regions reach the least share. The largest regions that together hold
      this share always count. Give core_region_share or region_count to replace it.
  region_count:
    label: Regions with enough exposure
    type: integer
    range: 1 <= x <= 1000
    plausible: 1 <= x <= 300
    better: higher
    derive: count(regions, where=regions.counts) if given(properties) else na
    source: §5.1.2 [42]
  international:
    label: International presence
    description: Needed only with more than five regions.
    type: boolean
    better: true
    derive: count(properties, by=properties.country_key, where=regions.counts) > 1 if given(properties) else na
    source: Table 4
    basis: interpreted
    note: We take a presence as international when the regions that count lie in more than one country.

steps:
  total_exposure:
    label: Exposure in all regions
    formula: sum(properties.exposure)
    source: §5.1.2 [42]
    basis: published
  regions_category:
    label: Regions
    formula:
      - when: region_bands(region_count) > best_national_category and not international
        then: best_national_category
      - otherwise: region_bands(region_count)
    source: Table 4
    basis: published
