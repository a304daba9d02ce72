# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the debt and the recovery analysis
description: No rating rests on these steps. Each is a ratio that a slip of unit or sign would throw far out of its range.
collections:
  debt:
    extends: true
    steps:
      share_of_debt: &check
        label: Share of all debt
        type: percent
        when: amount > 0
        formula: amount / sum(debt.amount)
        plausible: x >= 0.02%
        source: §7.3 [96]
        basis: assumed
        note: A check of ours on the case's figures. It moves no rating.
      amount_to_property:
        <<: *check
        label: Amount against all property, where no accounts bear it out
        when: amount > 0 and not given(reported_debt) and issuer_rating < investment_grade and all_property > 0
        formula: amount / all_property
        plausible: x > 0.1%
      undrawn_to_debt:
        <<: *check
        label: Undrawn amount against all claims
        when: undrawn > 0
        formula: undrawn / sum(debt.claim)
        plausible: 0.05% <= x <= 100%
      given_hedge:
        <<: *check
        label: Share fixed or hedged, where there is any
        when: given(hedged_share) and hedged_share > 0
        formula: hedged_share
        plausible: x > 1%
      pool_ltv:
        <<: *check
        label: Secured claims against their collateral
        when: is_secured and collateral_value > 0
        formula: group_sum(secured_claim, by=pool) / collateral_value
        plausible: 1% <= x <= 300%
      subsidiary_ltv:
        <<: *check
        label: A subsidiary's debt against its property
        when: given(borrower) and borrower_property > 0
        formula: group_sum(claim, by=entity) / borrower_property
        plausible: 0.5% <= x <= 500%
  other_assets:
    extends: true
    steps:
      share_of_going_concern:
        <<: *check
        label: Value against all property, where a going concern is tested
        when: given(going_concern_value) and value > 0 and all_property > 0
        formula: value / all_property
        plausible: x >= 0.05%
      given_discount:
        <<: *check
        label: Discount at default, where there is one
        when: discount > 0
        formula: discount
        plausible: x > 1%

steps:
  reported_debt:
    label: Reported debt that the list should match
    description: The gross debt of the last reported year, with as much of its debt-like items as the list may hold.
    when: any(given(years.gross_debt) and not years.is_forecast)
    formula: >
      clamp(sum(debt.amount), last(years.gross_debt, order=years.year, where=not years.is_forecast),
      last(years.gross_debt + years.other_debt, order=years.year, where=not years.is_forecast))
    source: §7.3 [96]
    basis: assumed
    note: A check of ours on the case's figures. It moves no rating.
  accounts_to_debt_list:
    <<: *check
    label: Reported debt against the list of debt
    when: sum(debt.amount) > 0
    formula: reported_debt / sum(debt.amount)
    plausible: 87% <= x <= 115%
  debt_list_less_ltv:
    <<: *check
    label: Loan/value by the list of debt, less the one that is rated
    when: sum(debt.amount) > 0 and not given(reported_debt) and not given(holdings)
    formula: sum(debt.amount) / fallback(reported_assets, all_property) - max(ltv, 0)
    plausible: -15% <= x <= 25%
  debt_to_property:
    <<: *check
    label: Debt against all property, where no accounts bear it out
    when: sum(debt.amount) > 0 and not given(reported_assets) and issuer_rating < investment_grade and all_property > 0
    formula: sum(debt.amount) / all_property
    plausible: 5% <= x <= 300%
  property_to_accounts:
    <<: *check
    label: Encumbered and unencumbered property against total assets
    when: (stated(encumbered_assets) or stated(unencumbered_assets)) and not given(holdings)
    formula: all_property / reported_assets
    plausible: 25% <= x <= 115%
  assets_at_default_to_accounts:
    <<: *check
    label: Property and other assets against total assets
    when: given(other_assets) and not given(holdings)
    formula: (all_property + sum(other_assets.value)) / reported_assets
    plausible: x <= 115%
  other_assets_to_property:
    <<: *check
    label: Other assets against all property
    when: given(other_assets) and all_property > 0
    formula: sum(other_assets.value) / all_property
    plausible: x <= 200%
  going_concern_to_assets:
    <<: *check
    label: Going-concern value against all assets before the stress
    when: given(going_concern_value) and all_property > 0
    formula: going_concern_value / (all_property + sum(other_assets.value))
    plausible: x <= 130%
  unencumbered_share:
    <<: *check
    label: Unencumbered share of all property, where there is any
    when: unencumbered_assets > 0
    formula: unencumbered_assets / all_property
    plausible: x > 0.1%
  facilities_to_debt:
    <<: *check
    label: Undrawn facilities against all claims
    when: undrawn_facilities > 0 and given(debt)
    formula: undrawn_facilities / sum(debt.claim)
    plausible: 0.1% <= x <= 2000%
  liquidity_to_assets:
    <<: *check
    label: Sources of liquidity against total assets
    when: given(available_cash)
    formula: (available_cash + undrawn_facilities + other_liquidity) / reported_assets
    plausible: x <= 100%
  given_carbon_haircut:
    <<: *check
    label: Carbon haircut, where there is one
    when: carbon_haircut > 0
    formula: carbon_haircut
    plausible: x > 0.05%
  given_volatility_floor:
    <<: *check
    label: Floor on the volatility, where there is one
    when: volatility_floor > 0
    formula: volatility_floor
    plausible: 1% <= x <= 50%
  least_liquidation_cost:
    <<: *check
    label: Smallest of the liquidation costs that are charged
    when: not stated(liquidation_costs)
    formula: >
      min(legal_costs if legal_costs > 0 else 1, notary_costs if notary_costs > 0 else 1, broker_costs if broker_costs > 0 else 1,
      transfer_tax if transfer_tax > 0 else 1, servicer_costs if servicer_costs > 0 else 1)
    plausible: x >= 0.1%
