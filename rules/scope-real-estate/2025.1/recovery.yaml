# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Value at default and the waterfall
inputs:
  going_concern_ebitda:
    label: EBITDA at default
    description: Give it, with a multiple, to test a sale as a going concern.
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    optional: true
    source: §7.3.1 [97]
  going_concern_multiple:
    label: Multiple of EBITDA at default
    type: multiple
    range: 0 <= x <= 100
    plausible: 0 <= x <= 30
    better: higher
    optional: true
    source: §7.3.1 [97]
  going_concern_value:
    label: Value at default as a going concern
    description: What creditors would receive, after costs.
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    optional: true
    derive:
      - when: given(going_concern_ebitda) or given(going_concern_multiple)
        then: going_concern_ebitda * going_concern_multiple
        basis: assumed
        note: The General Corporate Rating Methodology says how to value a going concern. Give going_concern_value to replace this.
    source: §7.3.1 [97]

collections:
  other_assets:
    label: Other assets
    description: The issuer's unpledged assets that are not property, such as cash, net working capital and financial investments.
    default: []
    source: §7.3.1 [99]
    inputs:
      name: {label: Asset, type: text, source: '§7.3.1 [99]'}
      value:
        label: Value
        type: amount
        unit: EUR
        range: x >= 0
        better: higher
        accept:
          - finding: inversion
            output: debt.rating
            reason: A going concern's value is fixed, so a smaller share for these assets is a larger one for the lenders on the others.
        source: §7.3.1 [99]
      discount:
        label: Discount at default
        description: With the costs of sale.
        type: percent
        range: 0% <= x <= 100%
        better: lower
        accept:
          - finding: inversion
            output: debt.rating
            reason: A going concern's value is fixed, so a smaller share for these assets is a larger one for the lenders on the others.
        source: §7.3.1 [99]
      restricted:
        label: Restricted
        description: Write true to keep it out of the unencumbered asset ratio.
        type: boolean
        better: false
        default: false
        source: §9.1
  stresses:
    label: Stresses
    over: [B, BB, BBB]
    key: stress
    source: §7.3.1 [102]
    steps:
      decline:
        label: Decline
        when: not given(markets)
        formula:
          - {when: stress == "B", then: market_value_decline_b}
          - {when: stress == "BB", then: market_value_decline_bb}
          - otherwise: market_value_decline_bbb
        source: §7.3.1 [101]
        basis: published
      realised_share:
        label: Share of property realised
        type: percent
        formula:
          - when: given(markets)
            then: realised_b if stress == "B" else realised_bb if stress == "BB" else realised_bbb
          - when: carbon_haircut > 0
            then: max(1 - decline - carbon_haircut, 0) * (1 - liquidation_costs)
            basis: interpreted
            note: The carbon haircut adds to the decline, so the loss is at least its present value. Costs fall on what is left.
          - otherwise: (1 - decline) * (1 - liquidation_costs)
        source: §7.3.1 [100], §9.5
        basis: published
      liquidation_value:
        label: Liquidation value
        formula: all_property * realised_share + sum(other_assets.value * (1 - other_assets.discount))
        source: §7.3.1 [99]
        basis: published
      value_at_default:
        label: Value at default
        formula:
          - {when: not given(liquidation_value), then: na}  # markets with no property of any value
          - when: given(going_concern_value) and going_concern_value > liquidation_value
            then: going_concern_value
          - otherwise: liquidation_value
        source: §7.3.1 [97], [98]
        basis: published
      going_concern_premium:
        label: What a going concern adds to each property
        type: percent
        formula:
          - {when: not given(liquidation_value) or not given(value_at_default), then: na}
          - when: value_at_default > liquidation_value and all_property > 0
            then: (value_at_default - liquidation_value) / all_property
            basis: interpreted
            note: >
              A going concern's value comes from its property. We spread what it adds by market value, so the part on charged
              property goes to its lenders first.
          - otherwise: 0
        source: §7.3 [96], §7.3.1 [97]
        basis: published
      left_for_unsecured:
        label: Left for unsecured claims
        description: Those on the issuer, once collateral and the subsidiaries have paid their own lenders.
        formula: value_at_default - sum(recoveries.from_collateral + recoveries.from_subsidiary)
        source: §9.5
        basis: published
  debt:
    extends: true
    steps:
      secured_ahead:
        label: Claims ahead of it on its collateral
        formula: sum_before(secured_claim, order=priority, by=pool)
        source: §7.3 [96]
        basis: published
      secured_alongside:
        label: Claims of its own priority on its collateral
        formula: running_sum(secured_claim, order=priority, by=pool) - secured_ahead
        source: §7.3 [96]
        basis: published
      unsecured_tier:
        label: Place among unsecured claims
        description: What collateral leaves unpaid ranks with senior unsecured debt.
        formula: priority if rank == "subordinated" else 0
        source: §9.5, example 2
        basis: published
      recovery_b: &recovery
        label: B stress
        formula: first(recoveries.recovery, where=stresses.stress == "B")
        source: §7.3 [96]
        basis: published
      recovery_bb: {<<: *recovery, label: BB stress, formula: 'first(recoveries.recovery, where=stresses.stress == "BB")'}
      recovery_bbb: {<<: *recovery, label: BBB stress, formula: 'first(recoveries.recovery, where=stresses.stress == "BBB")'}
  recoveries:
    label: Recovery of each class under each stress
    over: debt
    each: stresses
    source: §7.3 [96]
    steps:
      collateral_realised:
        label: Share of its collateral realised
        formula:
          - {when: not given(markets), then: realised_share}
          - {when: stress == "B", then: 'match(debt.pool, pools.name, pools.realised_b)'}
          - {when: stress == "BB", then: 'match(debt.pool, pools.name, pools.realised_bb)'}
          - otherwise: match(debt.pool, pools.name, pools.realised_bbb)
        source: §7.3.1 [100]
        basis: published
      from_collateral:
        label: From collateral
        formula:
          - when: debt.is_secured
            then: >
              debt.claim * clamp((debt.collateral_value * (collateral_realised + going_concern_premium) - debt.secured_ahead)
              / debt.secured_alongside, 0, 1)
          - otherwise: 0
        source: §9.5
        basis: published
      unsecured_claim:
        label: Unsecured claim
        formula:
          - when: debt.non_recourse
            then: 0
            basis: interpreted
            note: A non-recourse lender has only its collateral. Any surplus goes to the issuer's creditors.
          - otherwise: debt.claim - from_collateral
        source: §9.5, example 2
        basis: published
      subsidiary_realised:
        label: Share of its borrower's property realised
        formula:
          - {when: not given(markets), then: realised_share}
          - {when: stress == "B", then: 'match(debt.entity, owners.name, owners.realised_b)'}
          - {when: stress == "BB", then: 'match(debt.entity, owners.name, owners.realised_bb)'}
          - otherwise: match(debt.entity, owners.name, owners.realised_bbb)
        source: §7.3.1 [100]
        basis: published
      left_in_subsidiary:
        label: Left in its borrower once collateral has paid
        formula: debt.borrower_property * (subsidiary_realised + going_concern_premium) - group_sum(from_collateral, by=debt.entity)
        source: §7.3.2 [104]
        basis: published
      ahead_in_subsidiary:
        label: Unsecured claims ahead of it on its borrower
        formula: sum_before(unsecured_claim, order=debt.unsecured_tier, by=debt.entity)
        source: §7.3 [96]
        basis: published
      alongside_in_subsidiary:
        label: Unsecured claims of its own tier on its borrower
        formula: running_sum(unsecured_claim, order=debt.unsecured_tier, by=debt.entity) - ahead_in_subsidiary
        source: §7.3 [96]
        basis: published
      from_subsidiary:
        label: From its borrower's other property
        formula:
          - when: given(debt.borrower) and given(unsecured_claim) and unsecured_claim > 0
            then: unsecured_claim * clamp((left_in_subsidiary - ahead_in_subsidiary) / alongside_in_subsidiary, 0, 1)
            basis: interpreted
            note: The examples have one borrower. A subsidiary pays its own lenders first, and only its surplus reaches the issuer's.
          - otherwise: 0
        source: §7.3 [96], §7.3.2 [104]
        basis: published
      claim_on_issuer:
        label: Unsecured claim on the issuer
        formula: unsecured_claim - from_subsidiary if debt.guaranteed or not given(debt.borrower) else 0
        source: §7.3 [96]
        basis: published
      left_for_tier:
        label: Left for its tier
        formula: >
          max(left_for_unsecured - sum_before(claim_on_issuer, order=debt.unsecured_tier)
          - (unlisted_commitments if debt.unsecured_tier > 0 else 0), 0)
        source: §7.3 [96]
        basis: published
      claims_of_tier:
        label: Claims of its tier
        formula: group_sum(claim_on_issuer, by=debt.unsecured_tier) + (unlisted_commitments if debt.unsecured_tier == 0 else 0)
        source: §7.3 [96]
        basis: published
      from_estate:
        label: From the issuer's other assets
        formula:
          - when: given(claim_on_issuer) and claim_on_issuer == 0
            then: 0
          - when: any(debt.is_secured and recoveries.unsecured_claim > 0)
            then: &pro_rata claim_on_issuer * min(left_for_tier / claims_of_tier, 1)
            basis: interpreted
            note: >
              Secured debt that its collateral leaves unpaid ranks with senior unsecured debt. Example 2 adds it to the claims
              in both stresses, though the 71% that it prints for the B stress leaves it out; its own sums give 60%.
          - otherwise: *pro_rata
        source: §9.5
        basis: published
      recovery:
        label: Recovery
        type: percent
        formula: (from_collateral + from_subsidiary + from_estate) / debt.claim
        range: 0% <= x <= 100%
        source: §7.3 [96]
        basis: published
