# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Asset quality
collections:
  properties:
    extends: true
    inputs:
      renewed_in:
        label: Year built or last refurbished
        description: Only a major refurbishment counts.
        type: integer
        range: 1000 <= x <= 2200
        better: higher
        source: §5.1.2 [48]
      rent: {label: Contracted annual rent, type: amount, unit: EUR, range: x >= 0, better: neither, source: '§5.1.2 [48]'}
      vacant_rental_value: {label: Rental value of vacant space, type: amount, unit: EUR, range: x >= 0, better: lower, source: '§5.1.2 [48]'}
    flags:
      renewed_in_the_future:
        when: renewed_in > year_of(assessment_date)
        for: properties.renewed_in
        message: A property is built or refurbished after the year of the assessment, and counts as new.
        source: §5.1.2 [48]
  tenants:
    extends: true
    inputs:
      years_to_expiry: {label: Years to expiry, type: number, unit: years, range: &lease_years 0 <= x <= 999, plausible: 0 <= x <= 99, better: higher, source: '§5.1.2 [48]'}
      years_to_break:
        label: Years to the tenant's first break
        description: Leave it out if the tenant cannot cancel early.
        type: number
        unit: years
        range: *lease_years
        plausible: 0 <= x <= 99
        better: higher
        optional: true
        source: §5.1.2 [48]
      tenancy_years:
        label: Length of the tenancy
        description: For homes, in place of the years to expiry.
        type: number
        unit: years
        range: *lease_years
        plausible: 0 <= x <= 60
        better: higher
        source: §5.1.2 [48]
    steps:
      lease_years:
        label: Lease term that counts
        formula:
          - when: is_residential
            then: tenancy_years
          - when: given(years_to_break)
            then: min(years_to_break, years_to_expiry)
          - otherwise: years_to_expiry
        source: §5.1.2 [48]
        basis: published

inputs:
  economic_age:
    label: Economic age
    type: number
    unit: years
    range: 0 <= x <= 999
    plausible: 0 <= x <= 150
    better: lower
    optional: true
    derive: weighted_mean(max(year_of(assessment_date) - properties.renewed_in, 0), properties.market_value)
    source: §5.1.2 [48]
    basis: interpreted
    note: The text does not say what weights the buildings' ages. We use their market value.
  occupancy:
    label: Financial occupancy
    type: percent
    range: 0% <= x <= 100%
    plausible: 20% <= x <= 100%
    better: higher
    derive: sum(properties.rent) / sum(properties.rent + properties.vacant_rental_value) if given(properties) else na
    source: §5.1.2 [48]
  wault:
    label: Weighted average unexpired lease term
    description: To the first break. For homes, the mean length of a tenancy.
    type: number
    unit: years
    range: *lease_years
    plausible: 0 <= x <= 35
    better: higher
    optional: true
    derive: sum(tenants.lease_years * tenants.rent) / sum(tenants.rent)
    source: §5.1.2 [48]
    basis: interpreted
    note: The text does not say what weights the leases. We use their rent.

steps:
  economic_age_category:
    label: Economic age
    formula:
      - when: not lets_property
        then: na
        <<: &standing_stock
          basis: interpreted
          note: Age, occupancy and lease term describe a let portfolio. A pure developer has pre-letting and pre-sales instead.
      - otherwise: economic_age_bands(economic_age)
    source: Table 5
    basis: published
  occupancy_category:
    label: Occupancy
    formula:
      - {when: not lets_property, then: na, <<: *standing_stock}
      - otherwise: occupancy_bands(occupancy)
    source: Table 5
    basis: published
  wault_category:
    label: Lease term (WAULT)
    formula:
      - {when: not lets_property, then: na, <<: *standing_stock}
      - otherwise: wault_bands(wault)
    source: Table 5
    basis: published
  pre_letting_category:
    label: Pre-letting
    when: is_developer or given(projects) or stated(pre_letting_rate)
    formula: occupancy_bands(pre_letting_rate)
    source: Table 5
    basis: published
  pre_sale_category:
    label: Pre-sales
    when: is_developer or given(projects) or stated(pre_sale_rate)
    formula: pre_sale_bands(pre_sale_rate)
    source: Table 5
    basis: published

flags:
  landlord_has_a_large_pipeline:
    when: >
      not is_developer and not given(second_business_model) and given(projects)
      and sum(projects.development_costs, where=projects.stage == "active") > large_pipeline_share * asset_value
    for: [industry_risk, pre_letting_category]
    prominent: true
    message: >
      Active projects cost over {large_pipeline_share} of this landlord's assets, yet its industry risk is a pure landlord's.
      Consider second_business_model.
    source: §3 [9], §5.1.1 [21]
  second_business_has_no_pipeline:
    when: >
      not is_developer and given(second_business_model) and second_business_model in ["commercial_developer", "homebuilder"]
      and not (given(projects) or stated(pre_letting_rate) or stated(pre_sale_rate))
    for: asset_quality_score
    prominent: true
    message: The second business is development, and its pipeline is not assessed. List projects, or give pre_letting_rate or pre_sale_rate.
    source: §5.1.2 [48]
  rent_roll_is_short:
    when: not is_developer and given(properties) and sum(tenants.rent) < least_listed_share * sum(properties.rent)
    for: tenants.rent
    message: >
      The rent roll holds {sum(tenants.rent)} of the properties' {sum(properties.rent)}. Tenants' shares and the lease
      term are measured on the roll, so list the rest.
    source: §5.1.2 [43]

requirements:
  age_needs_properties:
    require: stated(economic_age) or count(properties) > 0
    for: economic_age
    message: properties has no rows; list them, or give economic_age, as n/a if it does not apply
    source: §5.1.2 [48]
