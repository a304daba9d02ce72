# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: The grid that screens the sensitivities
source: §5.2.2, §6.3
basis: interpreted
note: >
  The text integrates numerically and names no grid. A sensitivity screens its cases on a lighter one, and integrates in
  full any case whose error could change a letter.
parameters:
  sensitivity_grid_share: {value: 50%, label: Share of the scenarios with which a sensitivity screens}
  sensitivity_rarest_scenario: {value: 0.0001%, label: Tail probability below which that screen runs no scenario}
