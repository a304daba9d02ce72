# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Debt and collateral
collections:
  debt:
    label: Debt classes
    description: All the issuer's debt. Split an amortising loan into rows by maturity.
    unique: true
    default: []
    source: §7
    inputs:
      name: {label: Debt class, type: text, source: §7}
      rank:
        label: Rank
        type: choice
        ordered: true
        choices:
          secured: Has a charge on property.
          senior_unsecured: Has no charge, and yields to no other unsecured debt.
          subordinated: Is paid after all senior debt.
        accept:
          - finding: inversion
            output: debt.rating
            reason: A class that ranks lower leaves more for the other classes.
        source: §7.3 [96]
      priority:
        label: Priority
        description: Among loans on the same collateral, or among subordinated classes, 1 is paid before 2.
        type: integer
        range: 1 <= x <= 99
        better: lower
        default: 1
        accept:
          - finding: inversion
            output: debt.rating
            reason: A class that is paid later leaves more for the other classes.
        source: §7.3 [96]
      amount:
        label: Amount
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        accept:
          - finding: inversion
            reason: More debt that is hedged lowers the share exposed to rates in Table 8, while leverage comes from the accounts.
        source: §7.3 [96]
      undrawn:
        label: Committed and undrawn
        type: amount
        unit: EUR
        range: x >= 0
        default: 0
        better: lower
        accept:
          - finding: inversion
            output: debt.rating
            reason: A facility shown on a secured or junior class no longer counts as a senior unsecured claim.
        source: §9.1
      years_to_maturity:
        label: Years to maturity
        type: number
        unit: years
        range: 0 <= x <= 999
        plausible: 0 <= x <= 100
        better: higher
        source: §5.2.2
      non_recourse:
        label: Non-recourse
        description: A secured loan of a special purpose vehicle, with no claim on the issuer.
        type: boolean
        better: neither
        default: false
        source: §5.2.2 [73]
      collateral_pool:
        label: Collateral pool
        description: Name it if the secured classes have separate collateral. Otherwise they share all encumbered property.
        type: text
        optional: true
        source: §7.3 [96]
      collateral_value:
        label: Value of the whole pool
        type: amount
        unit: EUR
        range: x >= 0
        better: higher
        derive:
          - when: not given(collateral_pool) and count(debt, where=debt.is_secured) > 1
            then: encumbered_assets
            basis: interpreted
            note: The examples have one secured class. Several that name no collateral_pool share all encumbered property.
          - when: not given(collateral_pool)
            then: encumbered_assets
          - when: given(properties)
            then: match(collateral_pool, pools.name, pools.value)
        accept:
          - finding: inversion
            output: debt.rating
            reason: Property that leaves a pool stays in the estate, for the other classes.
        source: §7.3 [96]
    steps:
      is_secured: {label: Secured, formula: rank == "secured", source: '§7.3 [96]', basis: published}
      claim:
        label: Claim
        formula:
          - when: undrawn > 0
            then: amount + undrawn
            basis: assumed
            note: We take committed lines as fully drawn at default. The General Corporate Rating Methodology would replace this.
          - otherwise: amount
        range: x > 0
        source: §7.3 [96]
        basis: published
      pool:
        label: Pool
        formula: collateral_pool if given(collateral_pool) else "all pledged property"
        source: §7.3 [96]
        basis: published
      secured_claim: {label: Secured claim, formula: claim if is_secured else 0, source: '§7.3 [96]', basis: published}
      collateral_share:
        label: Its share of the pool's value
        description: By claim, whatever the priority. Summed over the classes, each pool counts once.
        formula: collateral_value * claim / group_sum(secured_claim, by=pool) if is_secured else 0
        source: §7.3 [96]
        basis: published
    requirements:
      only_secured_debt_has_collateral:
        require: is_secured or not (non_recourse or given(collateral_pool))
        for: debt.is_secured
        message: only secured debt can be non_recourse or have a collateral_pool
        source: §7.3 [96]
      senior_debt_ranks_equally:
        require: rank != "senior_unsecured" or priority == 1
        for: debt.unsecured_tier
        message: senior unsecured classes rank equally; make this one subordinated, or drop its priority
        source: §7.3 [96]
      pools_are_named_throughout:
        require: not is_secured or given(collateral_pool) or not any(given(debt.collateral_pool))
        for: debt.pool
        message: other secured classes name a collateral_pool, so this one must too
        source: §7.3 [96]
      a_vehicle_has_its_own_pool:
        require: not non_recourse or given(collateral_pool) or all(debt.non_recourse, where=debt.is_secured)
        for: debt.pool
        message: a non_recourse loan has only its vehicle's property, so name the collateral_pool of each secured class
        source: §7.3 [96]
      secured_debt_has_collateral:
        require: not is_secured or collateral_value > 0
        for: debt.collateral_value
        message: this class is secured but its collateral is worth nothing; give the pledged property, or rank it senior_unsecured
        source: §7.3 [96]
      a_pool_has_one_value:
        require: not is_secured or collateral_value == group_sum(collateral_share, by=pool)
        for: debt.collateral_value
        message: classes that share a pool must give the same collateral_value; give separate collateral its own collateral_pool
        source: §7.3 [96]
  properties:
    extends: true
    inputs:
      pledged: {label: Pledged to lenders, type: boolean, better: neither, source: §9.1}
      collateral_pool:
        label: Collateral pool
        description: Needed for a pledged property if the debt classes name pools.
        type: text
        source: §7.3 [96]
  pools:
    label: Collateral pools
    group: properties
    by: (collateral_pool if any(given(debt.collateral_pool)) else "all pledged property") if pledged else ""
    source: §7.3 [96]
    steps:
      value: {label: Market value, formula: sum(properties.market_value), source: '§7.3 [96]', basis: published}

inputs:
  encumbered_assets:
    label: Encumbered property
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive: sum(properties.market_value, where=properties.pledged) if given(properties) else na
    accept:
      - finding: inversion
        output: debt.rating
        reason: A going concern's value is fixed, so a smaller share for these assets is a larger one for the lenders on the others.
    source: §9.5
  unencumbered_assets:
    label: Unencumbered property
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive: sum(properties.market_value, where=not properties.pledged) if given(properties) else na
    accept:
      - finding: inversion
        output: debt.rating
        reason: A going concern's value is fixed, so a smaller share for these assets is a larger one for the lenders on the others.
    source: §9.5

steps:
  all_property:
    label: All property
    formula: encumbered_assets + unencumbered_assets
    source: §9.5
    basis: published
  unlisted_commitments:
    label: Undrawn facilities that no debt class shows
    type: amount
    unit: EUR
    formula:
      - when: undrawn_facilities > sum(debt.undrawn)
        then: undrawn_facilities - sum(debt.undrawn)
        basis: assumed
        note: >
          A line that counts as liquidity is a claim at default. We take it as drawn, and as senior unsecured debt of the
          issuer. Show it in a debt class's undrawn to replace this.
      - otherwise: 0
    source: §7.3 [96], §9.1
    basis: published

flags:
  facilities_are_not_in_the_debt_list:
    when: unlisted_commitments > 0
    for: unlisted_commitments
    message: >
      Undrawn facilities of {unlisted_commitments} are in no debt class, so they count as senior unsecured claims. If they
      are secured, or a subsidiary's, list them as undrawn.
    source: §7.3 [96]
  debt_list_is_short:
    when: >
      given(debt) and any(given(years.gross_debt)) and any(not years.forecast)
      and sum(debt.amount) < least_listed_share * last(years.gross_debt, order=years.year, where=not years.forecast)
    for: debt.amount
    prominent: true
    message: The debt classes add up to {sum(debt.amount)}, less than the last reported gross debt. Debt left out flatters the rest.
    source: §7.3 [96]
  debt_list_is_below_leverage:
    when: >
      given(debt) and ((stated(adjusted_debt) and sum(debt.amount) < least_listed_share * adjusted_debt)
      or (stated(ltv) and (given(properties) or (stated(encumbered_assets) and stated(unencumbered_assets)))
      and sum(debt.amount) < least_listed_share * ltv * (encumbered_assets + unencumbered_assets)))
    for: debt.amount
    prominent: true
    message: The debt classes add up to {sum(debt.amount)}, less than the given leverage implies. Debt left out flatters the rest.
    source: §7.3 [96]
  collateral_secures_nothing:
    when: sum(debt.collateral_share) < least_listed_share * encumbered_assets
    for: debt.collateral_value
    prominent: true
    message: >
      The secured classes hold {sum(debt.collateral_share)} of the {encumbered_assets} that is encumbered. The rest goes
      to unsecured creditors, so check for a loan left out or a misspelt pool.
    source: §7.3 [96]

requirements:
  pools_are_encumbered_property:
    require: sum(debt.collateral_share) <= encumbered_assets
    for: debt.collateral_value
    message: the collateral pools add up to {sum(debt.collateral_share)}, more than the encumbered_assets of {encumbered_assets}
    source: §7.3 [96]
