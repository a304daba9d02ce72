# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the names that link the lists
description: A name that finds no partner in the other list moves property from one lender, or one market, to another.
collections:
  borrowers:
    label: Debt classes by borrower
    group: debt
    by: entity
    source: §7.3.2 [104]
  properties:
    extends: true
    flags:
      owner_is_no_borrower:
        kind: doubt
        when: given(owner) and given(debt) and not given(match(folded(owner), borrowers.name, borrowers.name))
        for: recoveries.from_subsidiary
        message: >
          The owner {owner} is the borrower of no debt class, so its property goes to the issuer's lenders. Check the
          spelling, or answer that it has no debt.
        source: §7.3.2 [104]
      pool_secures_no_debt:
        kind: doubt
        when: >
          given(collateral_pool) and pledged and any(given(debt.collateral_pool))
          and not given(match(collateral_pool, charges.name, charges.name))
        for: debt.collateral_value
        message: No debt class names the pool {collateral_pool}, so its property goes to the unsecured lenders. Check the spelling.
        source: §7.3 [96]
      pool_is_not_pledged:
        kind: doubt
        when: given(collateral_pool) and not pledged
        for: debt.collateral_value
        message: A property names the pool {collateral_pool} and is not pledged, so it secures nothing. Check pledged.
        source: §7.3 [96]
  debt:
    extends: true
    flags:
      borrower_is_no_owner:
        kind: doubt
        when: given(borrower) and any(given(properties.owner)) and not given(match(entity, owners.name, owners.name))
        for: recoveries.from_subsidiary
        message: The properties name their owners, and none names the borrower {borrower}. Check the spelling.
        source: §7.3.2 [104]
      pool_holds_no_property:
        kind: doubt
        when: >
          given(collateral_pool) and any(given(properties.collateral_pool))
          and not given(match(collateral_pool, pools.name, pools.name))
        for: debt.collateral_value
        message: The properties name their pools, and no pledged one names {collateral_pool}. Check the spelling.
        source: §7.3 [96]
  markets:
    extends: true
    flags:
      # A slip in the row for a whole country needs no doubt: its properties have no market, which refuses the case.
      market_has_no_property:
        kind: doubt
        when: given(property_type) and not any(market_choices.fits)
        for: properties.market
        message: >
          No property is of type {property_type} in {country}, so this market's figures apply to nothing. Check the country
          and the type.
        source: §7.3.1 [100]
