# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Which entity borrows
description: A subsidiary's lenders are paid from its property before anything reaches the issuer's.
collections:
  properties:
    extends: true
    inputs:
      owner:
        label: Subsidiary that owns it
        description: Needed only for a subsidiary that debt names as a borrower.
        type: text
        optional: true
        source: §7.3.2 [104]
  owners:
    label: Owners of the properties
    group: properties
    by: folded(owner) if given(owner) else ""
    source: §7.3.2 [104]
    steps:
      value: {label: Market value, formula: sum(properties.market_value), source: '§7.3.2 [104]', basis: published}
  debt:
    extends: true
    inputs:
      borrower:
        label: Subsidiary that borrows
        description: Leave it out for the issuer's own debt. Name the subsidiary too if it guarantees or secures the issuer's debt.
        type: text
        optional: true
        source: §7.3.2 [104]
      borrower_property:
        label: Value of all that subsidiary's property
        description: Pledged or not. It is part of the encumbered and unencumbered property.
        type: amount
        unit: EUR
        range: x >= 0
        better: neither
        derive: match(entity, owners.name, owners.value) if given(properties) and given(borrower) else na
        source: §7.3.2 [104]
      guaranteed:
        label: The issuer is liable too
        description: For a subsidiary's debt. What the subsidiary leaves unpaid is then a claim on the issuer.
        type: boolean
        better: neither
        default: false
        source: §7.3 [96]
    steps:
      entity:
        label: Entity
        formula: folded(borrower) if given(borrower) else ""
        source: §7.3.2 [104]
        basis: published
      borrower_share:
        label: Its share of the subsidiary's property
        description: By claim. Summed over the classes, each subsidiary counts once.
        formula: borrower_property * claim / group_sum(claim, by=entity) if given(borrower) else 0
        source: §7.3.2 [104]
        basis: published
    flags:
      structural_ranking_is_not_notched:
        when: given(borrower) and not is_secured and issuer_rating >= investment_grade
        for: debt.rating
        message: A subsidiary borrows ahead of the issuer's creditors. At investment grade our notches take no account of that.
        source: §7.2 [95]
    requirements:
      a_subsidiary_is_named:
        require: given(borrower) or not (stated(borrower_property) or guaranteed)
        for: debt.claim
        message: borrower_property and guaranteed are for a subsidiary's debt; name the borrower
        source: §7.3.2 [104]
      a_vehicle_is_not_guaranteed:
        require: not (guaranteed and non_recourse)
        for: debt.claim
        message: a loan cannot be both non_recourse and guaranteed
        source: §5.2.2 [73]
      a_subsidiary_has_one_value:
        require: not given(borrower) or borrower_property == group_sum(borrower_share, by=entity)
        for: debt.borrower_property
        message: classes with the same borrower must give the same borrower_property
        source: §7.3.2 [104]
      a_subsidiary_owns_its_collateral:
        require: not given(borrower) or group_sum(collateral_share, by=entity) <= borrower_property
        for: debt.borrower_property
        message: the collateral of {borrower} is worth more than its borrower_property of {borrower_property}, which includes it
        source: §7.3.2 [104]
  charges:
    label: Secured classes by pool
    group: debt
    by: pool if is_secured else ""
    source: §7.3 [96]
    requirements:
      a_pool_has_one_borrower:
        require: count(debt, by=debt.entity, where=debt.is_secured) <= 1
        for: debt.borrower_property
        message: classes that share a collateral pool need the same borrower; give each entity's collateral its own collateral_pool
        source: §7.3.2 [104]

requirements:
  subsidiaries_are_within_the_group:
    require: sum(debt.borrower_share) + sum(debt.collateral_share, where=not given(debt.borrower)) <= all_property
    for: debt.borrower_property
    message: >
      the subsidiaries' property and the issuer's own collateral exceed the {all_property} of all property; if a subsidiary's
      property secures the issuer's debt, name it as that debt's borrower and write guaranteed
    source: §7.3.2 [104]
