# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Project risk
description: The publication defines no category, so the guides to the choices are ours.
inputs:
  location_risk:
    label: Location risk
    description: Judge the region's economy, structure and law, the site and its competitors, and the spread of sites.
    type: choice
    ordered: true
    choices:
      very_low: Prime sites in deep, steady markets, or a wide spread of good ones.
      low: Good sites with sound demand and little new competition.
      moderate: Average sites, or good ones that all depend on one market.
      slightly_elevated: Secondary sites, or a market that swings with a few industries.
      highly_elevated: Weak sites where demand is shrinking.
    source: Location risk
  property_risk:
    label: Property risk
    description: Judge the specification and upkeep against what tenants will need, and the spread of buildings and uses.
    type: choice
    ordered: true
    choices:
      very_low: Several modern, adaptable buildings in excellent repair.
      low: Up to date and well kept.
      moderate: Fit for its use, with ordinary works ahead.
      slightly_elevated: Dated or hard to adapt, or behind on upkeep.
      highly_elevated: Obsolete, or in need of major works to stay let.
    source: Property risk
  leasing_risk:
    label: Leasing risk
    description: Judge dependence on tenants and industries, their credit, the length of leases, and any operator.
    type: choice
    ordered: true
    choices:
      very_low: Long leases to many tenants, or to very strong ones.
      low: Sound tenants, with expiries well spread.
      moderate: Some dependence on a few tenants, or leases of middling length.
      slightly_elevated: Short leases, or dependence on a tenant or operator of modest standing.
      highly_elevated: Income rests on a weak tenant or operator, or on leases about to end.
    source: Leasing risk
  location_weight: &weight
    label: Weight of location risk
    description: The analyst's own. The three weights add up to 100%.
    type: percent
    range: 0% <= x <= 100%
    better: neither
    source: Project risk, Weighting
  property_weight: {<<: *weight, label: Weight of property risk}
  leasing_weight: {<<: *weight, label: Weight of leasing risk}
  project_risk:
    label: Project risk
    type: choice
    ordered: true
    choices: [very_low, low, moderate, slightly_elevated, highly_elevated]
    derive: risk_category(weighted_position)
    required_step: true
    source: Project risk, Weighting

steps:
  location_position:
    label: Location risk
    formula: risk_position(location_risk)
    source: Location risk
    <<: &position
      basis: interpreted
      note: The text gives the sub-factors no numbers. The position from 1 to 5 is ours.
  property_position: {<<: *position, label: Property risk, formula: risk_position(property_risk), source: Property risk}
  leasing_position: {<<: *position, label: Leasing risk, formula: risk_position(leasing_risk), source: Leasing risk}
  total_weight:
    label: Sum of the weights
    type: percent
    formula: location_weight + property_weight + leasing_weight
    source: Project risk, Weighting
    basis: interpreted
    note: The text has the analyst weight the three sub-factors. We take the weights to add up to 100%.
  weighted_position:
    label: Weighted position, from 1 to 5
    type: number
    formula: location_position * location_weight + property_position * property_weight + leasing_position * leasing_weight
    source: Project risk, Weighting
    basis: interpreted
    note: The text has the analyst weight the three sub-factors, and gives no formula. We take the weighted mean of their positions.

flags:
  project_risk_departs:
    when: >
      (given(location_risk) or given(property_risk) or given(leasing_risk))
      and project_risk != risk_category(weighted_position)
    for: project_risk
    message: The case gives a project risk of {project_risk}, but its sub-factors weigh up to {risk_category(weighted_position)}.
    source: Project risk, Weighting

requirements:
  weights_add_up:
    require: not (given(location_weight) and given(property_weight) and given(leasing_weight)) or total_weight == 1
    for: [weighted_position, project_risk]
    message: location_weight, property_weight and leasing_weight add up to {total_weight}, and must add up to 100%
    source: Project risk, Weighting
