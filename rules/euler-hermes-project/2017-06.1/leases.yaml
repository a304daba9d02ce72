# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Leases
collections:
  leases:
    label: Leases
    description: >
      The whole rent roll. Leases with the same name are one tenant, whatever the capitals and spacing.
      An empty unit has no rent and no unexpired term.
    optional: true
    source: Leasing risk
    inputs:
      name: {label: Tenant, type: text, source: Leasing risk}
      industry: {label: Tenant's industry, type: text, source: Leasing risk}
      rent: {label: Annual rent, type: amount, range: x >= 0, better: higher, source: Leasing risk}
      unexpired_years:
        label: Unexpired term
        description: To the tenant's first chance to leave.
        type: number
        unit: years
        range: 0 <= x <= 999
        better: neither
        plausible: x <= 99
        source: Leasing risk
      indexation:
        label: Indexation
        description: The share of the change in prices that the rent follows. Write 0% for none.
        type: percent
        range: 0% <= x <= 100%
        better: neither
        source: Stress scenario analysis
      fixed_uplift: {label: Agreed yearly step in rent, type: percent, range: -25% <= x <= 25%, default: 0%, better: higher, plausible: -5% <= x <= 8%, source: Stress scenario analysis}
      market_rent:
        label: Annual market rent today
        type: amount
        range: x >= 0
        derive: rent if rent > 0 else na
        better: higher
        source: Stress scenario analysis
        basis: assumed
        note: The space is taken to be let at its market rent. Give the lease's market_rent to replace this.
      void_months:
        label: Months empty after expiry
        type: number
        range: 0 <= x <= 1200
        derive: case.void_months
        better: lower
        plausible: x <= 120
        source: Stress scenario analysis
        basis: interpreted
        note: The text models no reletting. A lease that gives no gap of its own takes the case's.
    steps:
      rent_once_let:
        label: Rent, or the market rent of an empty unit
        formula: rent if rent > 0 else market_rent
        <<: &tenant_measure
          source: Leasing risk
          basis: interpreted
          note: The text weighs dependence on tenants and the length of leases, and names no measure. This one only informs.
    requirements:
      lease_is_named:
        require: given(name)
        for: leases.rent
        message: a lease needs its tenant's name, by which the largest tenant is found
        source: Leasing risk

inputs:
  void_months:
    label: Months empty after expiry
    description: The expected gap, allowing for tenants who renew. A lease can give its own.
    type: number
    range: 0 <= x <= 1200
    default: 6
    better: lower
    plausible: x <= 60
    source: Stress scenario analysis
    basis: assumed
    note: The publication gives no figure. Give void_months to replace it.
  letting_cost:
    label: Cost of a new letting
    description: Fees and incentives, as a share of a year's market rent.
    type: percent
    range: 0% <= x <= 300%
    default: 15%
    better: lower
    plausible: x <= 200%
    source: Stress scenario analysis
    basis: assumed
    note: The publication gives no figure. Give letting_cost to replace it.

steps:
  largest_tenant_share:
    label: Largest tenant's share of rent
    type: percent
    formula: top_share(leases.rent, 1, by=folded(leases.name)) if passing_rent > 0 else 0
    <<: *tenant_measure
  passing_rent: {<<: *tenant_measure, label: Passing rent, formula: sum(leases.rent)}
  full_rent: {<<: *tenant_measure, label: Rent with every unit let, when: given(leases), formula: sum(leases.rent_once_let)}
  largest_industry_share:
    label: Largest industry's share of rent
    type: percent
    when: passing_rent > 0 and (not given(leases) or any(given(leases.industry)))
    formula: top_share(leases.rent, 1, by=folded(leases.industry), where=leases.rent > 0)
    <<: *tenant_measure
  wault:
    label: Unexpired term, weighted by rent
    type: number
    unit: years
    when: passing_rent > 0
    formula: weighted_mean(leases.unexpired_years, leases.rent)
    plausible: x <= 35
    <<: *tenant_measure
