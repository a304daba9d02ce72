# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Tenants
collections:
  tenants:
    label: Tenants
    description: >
      The whole rent roll, a row for each lease or vacant unit. Leases with the same name are one tenant, whatever
      the capitals and spacing.
    default: []
    source: §2.1.1.2, §2.1.1.3
    inputs:
      name: {label: Tenant, type: text, better: neither, source: §2.1.1.3}
      rent:
        label: Annual rent
        description: For a vacant unit, write 0; or mark it vacant, and write the rent that it would fetch.
        type: amount
        range: x >= 0
        better: neither
        source: §2.1.1.3
      vacant:
        label: Vacant
        description: A vacant unit needs no term and no rating.
        type: boolean
        default: false
        better: neither
        source: §2.1.1.4
      unexpired_years:
        label: Unexpired lease term
        description: Give this, or else the lease_end.
        type: number
        unit: years
        range: 0 <= x <= 999
        better: higher
        source: §2.1.1.2
      lease_end: {label: End of the lease, type: date, optional: true, better: higher, source: §2.1.1.2}
      years_to_break:
        label: Time to the tenant's next break
        description: Give this or else the break_date, if the tenant may leave early.
        type: number
        unit: years
        range: 0 <= x <= 999
        plausible: x <= 50
        better: higher
        optional: true
        source: §2.1.1.2
      break_date: {label: Tenant's next break, type: date, optional: true, better: higher, source: §2.1.1.2}
      rating:
        label: Credit rating
        description: A small tenant needs none. One lease's rating holds for all the leases of its tenant.
        type: rating
        better: higher
        source: Table 6
      main:
        label: Main tenant
        description: Write false to leave a tenant out of the average rating. One of the three largest counts if it is rated.
        type: boolean
        default: true
        better: neither
        source: Table 6
    steps:
      passing_rent:
        label: Rent paid
        formula: 0 if vacant else rent
        source: §2.1.1.3
        <<: &rent_roll
          basis: interpreted
          note: The text describes no rent roll. In ours a vacant unit pays nothing, and leases with one name are one tenant with one rating.
      years_to_end:
        label: Time to the end of the lease
        unit: years
        formula:
          - when: given(lease_end) and not given(unexpired_years)
            then: max(years_between(rent_roll_date, lease_end), 0)
            <<: &date_has_passed
              basis: interpreted
              note: Where the end of a lease or its next break has passed, we take the tenant to be free to leave.
          - otherwise: unexpired_years
        plausible: x <= 50
        source: §2.1.1.2
        basis: interpreted
        note: The text does not say from when a term runs. We take the term given, or count from the date of the rent roll.
      years_to_next_break:
        label: Time to the next break
        when: given(years_to_break) or given(break_date)
        formula:
          - when: given(years_to_break)
            then: years_to_break
          - otherwise: max(years_between(rent_roll_date, break_date), 0)
            <<: *date_has_passed
        source: §2.1.1.2
        <<: &breaks
          basis: interpreted
          note: The text does not mention breaks. It values a term for the rent that it secures, so a term ends at the tenant's next break.
      firm_years:
        label: Term that counts
        formula:
          - when: given(years_to_next_break)
            then: min(years_to_end, years_to_next_break)
          - otherwise: years_to_end
        source: §2.1.1.2
        <<: *breaks
      tenant_rent:
        label: Rent of all the tenant's leases
        formula: group_sum(passing_rent, by=folded(name))
        source: §2.1.1.3
        <<: *rent_roll
      is_top_tenant:
        label: One of the three largest tenants
        # Each tenant's leases add up to one, so this counts the tenants that pay more.
        formula: sum_before(1 / group_sum(1, by=folded(name)), order=-tenant_rent) < top_tenant_count
        source: §2.1.1.3
        basis: interpreted
        note: Tenants that tie for third place all count among the three largest.
      rated_leases:
        label: The tenant's leases that give a rating
        formula:
          - when: tenants_are_named
            then: group_sum(1 if given(rating) else 0, by=folded(name))
          - otherwise: 1 if given(rating) else 0
        source: Table 6
        <<: *rent_roll
      rating_position:
        label: Place of the tenant's rating on the scale
        formula: >
          group_sum(position(rating) if given(rating) else 0, by=folded(name)) / rated_leases
          if tenants_are_named and rated_leases > 0 else position(rating)
        source: Table 6
        <<: *rent_roll
      is_main:
        label: Counts in the average rating
        formula:
          - when: passing_rent == 0
            then: false
          - when: rated_leases > 0
            then: main or is_top_tenant
          - when: stated(main)
            then: main
          - otherwise: tenant_rent > small_tenant_share * sum(tenants.passing_rent) or tenant_rent == max(tenants.tenant_rent)
        source: §2.1.1.3, Table 6
        basis: interpreted
        note: >
          The text does not define the main tenants, but speaks of three. We count every rated tenant, unless the case
          leaves out one that is not among the three largest. A small tenant with no rating is left out.
    flags:
      top_tenant_counted:
        when: not main and is_main
        for: tenants.is_main
        message: A rated tenant among the three largest counts in the average rating, although main is false.
        source: §2.1.1.3
        <<: &own_warning
          basis: interpreted
          note: The text has no such warning. It is ours, and changes no score.
      top_tenant_unrated:
        when: >
          not is_main and is_top_tenant and passing_rent > 0
          and tenant_concentration(tenant_rent / sum(tenants.passing_rent)) != "low"
        for: tenants.is_main
        prominent: true
        message: One of the three largest tenants has no rating, so the average leaves it out and may flatter. Give an estimate.
        source: §2.1.1.3
        <<: *own_warning
    requirements:
      main_tenant_is_rated:
        require: not is_main or rated_leases > 0
        for: tenants.is_main
        message: >
          a main tenant has no rating, and NR counts as none; give an estimate, or write main: false to leave it out of
          the average, which any tenant but the largest may do
        source: Table 6
      tenant_has_one_rating:
        # The rated leases of a tenant agree just when each is at their mean position.
        require: not given(rating) or position(rating) == rating_position
        for: tenants.rating
        message: a tenant has one rating, and the leases of {name} give it several
        source: Table 6

inputs:
  rent_roll_date:
    label: Date of the rent roll
    description: Needed only where leases give dates. Their terms run from this day.
    type: date
    better: lower
    source: §2.1.1.2
  top_tenant_share:
    label: Largest tenant's share of rent
    type: percent
    range: 0% <= x <= 100%
    better: lower
    derive: max(tenants.tenant_rent) / sum(tenants.passing_rent)
    source: §2.1.1.3
  top_three_tenant_share:
    label: Three largest tenants' share of rent
    type: percent
    range: 0% <= x <= 100%
    better: lower
    derive: top_share(tenants.passing_rent, top_tenant_count, by=folded(tenants.name))
    source: §2.1.1.3
  tenants_concentrated:
    label: Tenants are concentrated
    description: Derived from shares of rent. Give it yourself if the shares of the portfolio's value decide.
    type: boolean
    better: false
    # The top three cannot hold more than three times the largest share, so their own is often not needed.
    derive: >
      top_tenant_share > concentrated_top_tenant
      or ((stated(top_three_tenant_share) or top_tenant_share * top_tenant_count > concentrated_top_tenants)
      and top_three_tenant_share > concentrated_top_tenants)
    source: §2.1.1.3
  tenant_concentration_notches:
    label: Tenant concentration, in notches
    description: Up to one category, which is three notches, off the tenants' score where tenants are concentrated.
    type: integer
    range: -3 <= x <= 0
    better: higher
    default: 0
    source: §2.1.1.3
  main_tenant_rating:
    label: Largest tenant's rating
    type: rating
    better: higher
    derive: rating_scale(round(max(tenants.rating_position, where=tenants.tenant_rent == max(tenants.tenant_rent))))
    source: §2.1.2.1, §3.2.1.3
    basis: interpreted
    note: We take the main tenant to be the one that pays most rent, and the weakest of any that tie.

steps:
  tenants_are_named:
    label: Every lease names its tenant
    formula: all(given(tenants.name))
    source: §2.1.1.3
    <<: *rent_roll
  rated_rent_share:
    label: Share of the rent that the main tenants pay
    type: percent
    formula: sum(tenants.passing_rent, where=tenants.is_main) / sum(tenants.passing_rent)
    source: Table 6
    <<: *own_warning

flags:
  tenant_concentration:
    when: not residential and tenant_concentration_notches == 0 and tenants_concentrated
    for: tenant_score
    message: >
      Tenants are concentrated, so their score may be lowered by up to one category.
      Set tenant_concentration_notches to do so.
    source: §2.1.1.3
  few_tenants_rated:
    when: rated_rent_share < least_rated_rent
    for: tenants.is_main
    message: The tenants' average rating rests on only {rated_rent_share} of the rent.
    source: Table 6
    <<: *own_warning

requirements:
  largest_tenant_is_main:
    require: max(tenants.tenant_rent, where=tenants.is_main) == max(tenants.tenant_rent)
    for: tenants.is_main
    message: the tenant that pays most rent is a main tenant; give its rating, and do not set main to false
    source: Table 6
  penalty_needs_concentration:
    require: tenant_concentration_notches == 0 or (not residential and tenants_concentrated)
    for: tenant_score
    message: tenant_concentration_notches applies only to commercial property whose tenants are concentrated
    source: §2.1.1.3
