# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Industry drivers of each sub-sector
source: §5.1.1 [33]
basis: published
gives: text
row_title: Sub-sector
column_title: Driver
grid:
  columns: [cyclicality, entry_barriers, substitution_risk]
  rows:
    commercial_developer: [high, medium, medium]
    homebuilder:          [high, medium, low]
    commercial:           [medium, medium, high]
    multifamily:          [low, medium, low]
