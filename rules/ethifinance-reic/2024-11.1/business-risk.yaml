# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Scale, diversification and governance
collections:
  properties:
    label: Properties
    description: The whole portfolio, a row for each property.
    unique: true
    default: []
    source: §2.1.2
    inputs:
      value: {label: Fair value, type: amount, unit: EUR, range: x > 0, plausible: 10k <= x <= 100bn, better: neither, source: §4.1}
      asset_class:
        label: Asset class
        type: choice
        choices: [office, retail, residential, logistics, industrial, hotel, data_centre, healthcare, other]
        better: neither
        source: §1.1, Table 10
      country: {label: Country, description: Its ISO code or its English name., type: text, better: neither, source: Table 11}
      region: {label: Local economic region, description: Spell each region one way., type: text, better: neither, source: Table 11}
      mortgaged: {label: Mortgaged, type: boolean, better: false, source: §4.1}
      central: {label: In the centre of a large city, type: boolean, better: true, source: §2.3.1}
    steps:
      known_country:
        label: Code of the country, if its name is known
        formula: country_code(folded(country))
        source: Table 11
        <<: &spellings
          basis: interpreted
          note: The text counts countries, and does not say how to tell them apart. We go by our table of spellings, and a name that it lacks adds no country.
      country_key:
        label: Country, however it is spelt
        formula: fallback(known_country, folded(country))
        source: Table 11
        <<: *spellings
    flags:
      country_unknown:
        kind: doubt
        when: not given(known_country) and count(properties, by=properties.country_key) > 1
        for: properties.known_country
        message: >
          The country {country} is not one that we know, so it counts as no further country. Check its spelling, or
          write its ISO code. If it is right, give geographic_diversification.
        source: Table 11
        <<: *spellings

inputs:
  gav:
    label: Gross asset value
    description: Fair value; failing that, book value with depreciation added back.
    type: amount
    unit: EUR
    range: x > 0
    plausible: 20m <= x <= 250bn
    better: higher
    accept:
      - finding: inversion
        reason: Table 17 divides the unencumbered assets by all assets. With their amount fixed, a lower value raises that share.
    derive:
      - when: given(properties)
        then: sum(properties.value)
      - when: any(given(years.gav))
        then: last(years.gav, order=years.year, where=not years.forecast)
        basis: interpreted
        note: The text gives no date for scale. We take the last past year.
    source: §2.1.2.2, §4.1
  asset_classes:
    label: Number of asset classes
    type: integer
    range: x >= 1
    plausible: x <= 9
    better: higher
    derive: count(properties, by=properties.asset_class) if given(properties) else na
    source: Table 10
    basis: interpreted
    note: The text has no closed list of classes. We count each of ours that is listed, however small. Give the input if that flatters.
  balanced_asset_classes:
    label: Asset classes are balanced
    description: A judgement. Write true if the classes weigh about the same, by value or by rent.
    type: boolean
    better: true
    source: Table 10
  largest_asset_share:
    label: Largest asset's share of value
    type: percent
    range: 0% <= x <= 100%
    better: lower
    derive: top_share(properties.value, 1)
    source: Table 10
  geographic_diversification:
    label: Geographic diversification
    type: choice
    choices:
      well: Assets in several countries.
      mild: Assets in several regions of one country.
      poor: Assets in one local economic region.
    ordered: true
    derive:
      - when: not given(properties)
        then: na
      - when: count(properties, by=properties.known_country) > 1
        then: '"well"'
        basis: interpreted
        note: We take two countries or more to be several, however little lies abroad. Give the input if that flatters.
      - when: count(properties, by=folded(properties.region)) > 1
        then: '"mild"'
        basis: interpreted
        note: The text puts mild between the other two. We take it to be several regions of one country.
      - otherwise: '"poor"'
    source: §2.1.2.1, under Table 11
  financial_policy_score:
    label: Financial policy and management
    description: A judgement under the publisher's general corporate methodology, which is not included here.
    type: number
    range: &scores 1 <= x <= 7.9
    better: lower
    guide: &general_scale
      1 to 2: Fits a company in the AAA or AA category.
      3 to 4: Fits the A or BBB category.
      5 to 7: Fits the BB, B or CCC category.
    source: §2.1.3
  shareholding_score:
    label: Shareholding and control
    description: A judgement under the publisher's general corporate methodology, which is not included here.
    type: number
    range: *scores
    better: lower
    guide: *general_scale
    source: §2.1.3

steps:
  asset_mix:
    label: Asset classes
    formula:
      - when: asset_classes == 1
        then: '"single"'
      - when: balanced_asset_classes
        then: '"balanced"'
      - otherwise: '"several"'
    source: Table 10
    basis: published
  asset_concentration_score:
    label: Asset concentration
    formula: asset_concentration(asset_mix, largest_asset_share)
    range: *scores
    source: Table 10
    basis: published
  attractiveness_category:
    label: Attractiveness category
    formula:
      - when: asset_attractiveness == floor(asset_attractiveness)
        then: floor(asset_attractiveness)
      - otherwise: floor(asset_attractiveness)
        basis: interpreted
        note: Tables 11 and 12 have a column for each whole category. A score in between takes its whole part.
    source: Tables 11 and 12
    basis: published
  geographic_gain:
    label: Categories gained for geography
    formula: geographic_adjustment(geographic_diversification, attractiveness_category)
    source: Table 11
    basis: published
  tenant_gain:
    label: Categories gained for tenants
    formula: tenant_adjustment(tenant_concentration(top_tenant_share), attractiveness_category)
    source: Table 12
    basis: published
  diversification_gain:
    label: Points gained for geography and tenants
    formula: geographic_gain + tenant_gain
    source: §2.1.2.1
    basis: interpreted
    note: In Tables 11 and 12 we read +1 as one whole category better, although the text calls it notching. Both tables apply.
  diversification_score:
    label: Diversification
    formula: clamp(asset_concentration_score - diversification_gain, 1, worst_category)
    range: *scores
    source: §2.1.2.1
    basis: interpreted
    note: The text sets no limit to the adjusted category. It stays within 1 to 7.
  scale_score:
    label: Scale
    formula: portfolio_size(gav, slide=band_slide)
    range: *scores
    source: Table 13
    basis: published
  business_risk_score:
    label: Business risk profile
    required_step: true
    formula: >
      reic_weights(asset_quality_score, diversification_score, scale_score, financial_policy_score, shareholding_score)
    range: *scores
    source: Table 2
    basis: published
