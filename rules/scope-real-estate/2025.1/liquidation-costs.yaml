# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Liquidation costs
description: Each is a share of the stressed value of the property.
inputs:
  legal_costs: &cost {label: Legal costs, type: percent, range: 0% <= x <= 40%, better: lower, source: §9.4}
  notary_costs: {<<: *cost, label: Notary costs}
  broker_costs: {<<: *cost, label: Broker costs}
  transfer_tax: {<<: *cost, label: Transfer tax}
  servicer_costs: {<<: *cost, label: Special servicer}
  liquidation_costs:
    label: Liquidation costs
    description: Give the total, or its five parts.
    type: percent
    range: 0% <= x < 100%
    plausible: 1% <= x <= 30%
    better: lower
    derive: legal_costs + notary_costs + broker_costs + transfer_tax + servicer_costs
    source: §7.3.1 [103]

flags:
  unusual_legal_costs:
    when: legal_costs < foreclosure_cost_ranges("legal", "low") or legal_costs > foreclosure_cost_ranges("legal", "high")
    for: legal_costs
    message: >
      legal_costs is {legal_costs}, outside the indicative range of
      {foreclosure_cost_ranges("legal", "low")} to {foreclosure_cost_ranges("legal", "high")}.
    source: §9.4
  unusual_notary_costs:
    when: notary_costs < foreclosure_cost_ranges("notary", "low") or notary_costs > foreclosure_cost_ranges("notary", "high")
    for: notary_costs
    message: >
      notary_costs is {notary_costs}, outside the indicative range of
      {foreclosure_cost_ranges("notary", "low")} to {foreclosure_cost_ranges("notary", "high")}.
    source: §9.4
  unusual_broker_costs:
    when: broker_costs < foreclosure_cost_ranges("broker", "low") or broker_costs > foreclosure_cost_ranges("broker", "high")
    for: broker_costs
    message: >
      broker_costs is {broker_costs}, outside the indicative range of
      {foreclosure_cost_ranges("broker", "low")} to {foreclosure_cost_ranges("broker", "high")}.
    source: §9.4
  unusual_transfer_tax:
    when: transfer_tax < foreclosure_cost_ranges("transfer_tax", "low") or transfer_tax > foreclosure_cost_ranges("transfer_tax", "high")
    for: transfer_tax
    message: >
      transfer_tax is {transfer_tax}, outside the indicative range of
      {foreclosure_cost_ranges("transfer_tax", "low")} to {foreclosure_cost_ranges("transfer_tax", "high")}.
    source: §9.4
  unusual_servicer_costs:
    when: servicer_costs < foreclosure_cost_ranges("servicer", "low") or servicer_costs > foreclosure_cost_ranges("servicer", "high")
    for: servicer_costs
    message: >
      servicer_costs is {servicer_costs}, outside the indicative range of
      {foreclosure_cost_ranges("servicer", "low")} to {foreclosure_cost_ranges("servicer", "high")}.
    source: §9.4
  unusual_liquidation_costs:
    when: liquidation_costs < sum(cost_kinds.low) or liquidation_costs > sum(cost_kinds.high)
    for: liquidation_costs
    message: >
      Liquidation costs are {liquidation_costs}. The indicative ranges add up to between {sum(cost_kinds.low)} and
      {sum(cost_kinds.high)}.
    source: §9.4

collections:
  cost_kinds:
    label: Kinds of foreclosure cost
    over: foreclosure_cost_ranges
    source: §9.4
    steps:
      low: {label: Low end, formula: 'foreclosure_cost_ranges(name, "low")', source: §9.4, basis: published}
      high: {label: High end, formula: 'foreclosure_cost_ranges(name, "high")', source: §9.4, basis: published}
