# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Tenants
collections:
  tenants:
    label: Tenants
    description: The whole rent roll, a row for each lease. Leases whose names are spelt exactly alike are one tenant.
    default: []
    source: §2.1.1.2, §2.1.1.3
    inputs:
      name: {label: Tenant, type: text, source: §2.1.1.3}
      rent: {label: Annual rent, type: amount, range: x >= 0, source: §2.1.1.3}
      unexpired_years: {label: Unexpired lease term, type: number, unit: years, range: 0 <= x <= 999, source: §2.1.1.2}
      rating: {label: Credit rating, type: rating, source: Table 6}
      main:
        label: Main tenant
        description: Write false for a small tenant, which then needs no rating.
        type: boolean
        default: true
        source: Table 6
    steps:
      tenant_rent:
        label: Rent of all the tenant's leases
        formula: group_sum(rent, by=name)
        source: §2.1.1.3
        basis: published
    requirements:
      tenant_has_one_rating:
        # The rated leases of a tenant agree just when each is at their mean position.
        require: >
          not given(rating) or position(rating) * group_sum(1 if given(rating) else 0, by=name)
          == group_sum(position(rating) if given(rating) else 0, by=name)
        for: tenants.rating
        message: a tenant has one rating, and the leases of {name} give it several
        source: Table 6

inputs:
  top_tenant_share:
    label: Largest tenant's share of rent
    type: percent
    range: 0% <= x <= 100%
    derive: max(tenants.tenant_rent) / sum(tenants.rent)
    source: §2.1.1.3
  top_three_tenant_share:
    label: Three largest tenants' share of rent
    type: percent
    range: 0% <= x <= 100%
    derive: top_share(tenants.rent, top_tenant_count, by=tenants.name)
    source: §2.1.1.3
  tenants_concentrated:
    label: Tenants are concentrated
    description: Derived from shares of rent. Give it yourself if the shares of the portfolio's value decide.
    type: boolean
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
    default: 0
    source: §2.1.1.3
  main_tenant_rating:
    label: Largest tenant's rating
    type: rating
    derive: worst(tenants.rating, where=tenants.tenant_rent == max(tenants.tenant_rent))
    source: §2.1.2.1, §3.2.1.3
    basis: interpreted
    note: We take the main tenant to be the one that pays most rent, and the weakest of any that tie.

flags:
  tenant_concentration:
    when: not residential and tenant_concentration_notches == 0 and tenants_concentrated
    for: tenant_score
    message: >
      Tenants are concentrated, so their score may be lowered by up to one category.
      Set tenant_concentration_notches to do so.
    source: §2.1.1.3

requirements:
  largest_tenant_is_main:
    require: max(tenants.tenant_rent, where=tenants.main) == max(tenants.tenant_rent)
    for: tenants.main
    message: the tenant that pays most rent is a main tenant; give its rating, and do not set main to false
    source: Table 6
  penalty_needs_concentration:
    require: tenant_concentration_notches == 0 or (not residential and tenants_concentrated)
    for: tenant_score
    message: tenant_concentration_notches applies only to commercial property whose tenants are concentrated
    source: §2.1.1.3
