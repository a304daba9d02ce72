# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Industry risk, the left value of each cell
source: Table 2
basis: published
scale: rating_scale
row_title: Cyclicality
column_title: Entry barriers
grid:
  columns: [low, medium, high]
  rows:
    high:   [CCC, B, BB]
    medium: [B, BB, BBB]
    low:    [BB, BBB, A]
