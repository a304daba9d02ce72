# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Tenants and buyers
collections:
  tenants:
    label: Rent roll
    description: >
      The whole rent roll, a row for each lease. Leases with the same name, whatever its capitals and spaces, are one
      tenant. A developer lists its buyers and pre-let tenants, with the revenue from each as the rent.
    optional: true
    source: §5.1.2 [43]
    inputs:
      name: {label: Tenant, type: text, source: '§5.1.2 [43]'}
      rent: {label: Annual rent, type: amount, unit: EUR, range: x >= 0, better: neither, source: '§5.1.2 [43]'}
      stands_for:
        label: Tenants in the row
        description: A row may stand for many small tenants, such as households, who share its rent equally.
        type: integer
        range: x >= 1
        plausible: 1 <= x <= 1m
        better: higher
        default: 1
        source: §5.1.2 [43]
      industry:
        label: Industry
        description: Write mixed only for a row of many small tenants that no industry leads.
        type: choice
        choices:
          [energy, materials, industrials, consumer_discretionary, consumer_staples, health_care, financials,
           information_technology, communication_services, utilities, real_estate, public_sector, mixed]
        better: neither
        source: §5.1.2 [44]
    requirements:
      one_tenant_has_one_industry:
        require: industry != "mixed" or stands_for > 1
        for: tenants.industry
        message: a single tenant has one industry; mixed is for a row whose stands_for is above 1
        source: §5.1.2 [44]
  customers:
    label: Tenants by name
    group: tenants
    by: folded(name)
    source: §5.1.2 [43]
    steps:
      heads: {label: Tenants, formula: max(tenants.stands_for), source: '§5.1.2 [43]', basis: published}
      rent_each: {label: Rent of each, formula: sum(tenants.rent) / heads, source: '§5.1.2 [43]', basis: published}
      heads_above:
        label: Larger tenants
        formula: sum_before(heads, order=rank(rent_each))
        source: §5.1.2 [43]
        basis: published
    requirements:
      one_name_has_one_count:
        require: min(tenants.stands_for) == heads
        for: customers.heads
        message: rows with the same name are the same tenants, so they need the same stands_for; name other tenants differently
        source: §5.1.2 [43]
  industries:
    label: Tenants by industry
    group: tenants
    by: industry
    source: §5.1.2 [44]
    steps:
      rent:
        label: Rent
        formula:
          - when: name == "mixed"
            then: max(tenants.rent / tenants.stands_for)
            basis: interpreted
            note: A row of mixed tenants adds to no industry. Only its largest tenant counts, as an industry of its own.
          - otherwise: sum(tenants.rent)
        source: §5.1.2 [44]
        basis: published

inputs:
  top_three_share:
    label: Three largest tenants' share
    type: percent
    range: 0% <= x <= 100%
    better: lower
    optional: true
    derive: sum(customers.rent_each * clamp(top_few - customers.heads_above, 0, customers.heads)) / sum(tenants.rent)
    source: §5.1.2 [43]
    <<: &share_of_roll
      basis: interpreted
      note: The text measures tenants against total revenues. We take the rent roll's total for those.
  top_ten_share:
    label: Ten largest tenants' share
    type: percent
    range: 0% <= x <= 100%
    better: lower
    optional: true
    derive: sum(customers.rent_each * clamp(top_many - customers.heads_above, 0, customers.heads)) / sum(tenants.rent)
    source: §5.1.2 [43]
    <<: *share_of_roll
  tenant_count:
    label: Number of tenants
    description: Needed only where the ten largest pay all the rent.
    type: integer
    range: x >= 1
    plausible: 1 <= x <= 2m
    better: higher
    derive: sum(customers.heads, where=customers.rent_each > 0) if given(tenants) else na
    source: Table 4
  top_industry_share:
    label: Largest tenant industry's share
    type: percent
    range: 0% <= x <= 100%
    plausible: 2% <= x <= 100%
    better: lower
    optional: true
    derive: max(industries.rent) / sum(tenants.rent)
    source: §5.1.2 [44]
    basis: interpreted
    note: >
      The text names the Global Industry Classification Standard and no level of it. We use its eleven sectors, and add
      the public sector.
  tenant_quality:
    label: Quality of tenants or buyers
    description: A judgement, from their public ratings and from the rent that has been written off.
    type: choice
    ordered: true
    optional: true
    choices:
      very_strong: Like AA or better. Losses are all but unknown.
      strong: Like A. Losses are rare.
      good: Like BBB. Losses are small, even in a downturn.
      moderate: Like BB. Losses show in a downturn.
      weak: Like B. Losses recur.
      very_weak: Like CCC or worse. Losses are heavy.
    source: §5.1.2 [45], Table 4

steps:
  top_three_category:
    label: Three largest tenants
    formula: top_three_bands(top_three_share)
    source: Table 4
    basis: published
  top_ten_category:
    label: Ten largest tenants
    formula:
      - when: (stated(tenant_count) or (given(top_ten_share) and top_ten_share == 1)) and tenant_count < top_many
        then: few_tenants_category
      - otherwise: top_ten_bands(top_ten_share)
    source: Table 4
    basis: published
  tenant_quality_category:
    label: Quality of tenants
    formula: tenant_quality_levels(tenant_quality)
    source: Table 4
    basis: published
  top_industry_category:
    label: Largest tenant industry
    formula:
      - when: is_residential
        then: na
        basis: interpreted
        note: Households belong to no industry, so this metric drops out for homes.
      - otherwise: tenant_industry_bands(top_industry_share)
    source: Table 4
    basis: published

flags:
  much_rent_is_mixed:
    when: sum(tenants.rent, where=tenants.industry == "mixed") > max(industries.rent)
    for: industries.rent
    message: >
      Mixed tenants pay {sum(tenants.rent, where=tenants.industry == "mixed")}, more than the largest industry, whose share may
      therefore be understated. Split them by industry if you can.
    source: §5.1.2 [44]

requirements:
  industries_are_known:
    require: stated(top_industry_share) or any(tenants.industry != "mixed")
    for: top_industry_share
    message: no row of tenants names an industry; list the largest industry's tenants, or give top_industry_share
    source: §5.1.2 [44]
  top_shares_agree:
    require: not given(top_three_share) or not given(top_ten_share) or top_three_share <= top_ten_share
    for: top_ten_category
    message: the three largest tenants cannot pay {top_three_share} if the ten largest pay {top_ten_share}
    source: Table 4
