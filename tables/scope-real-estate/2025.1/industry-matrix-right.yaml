# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Industry risk, the right value of each cell
source: Table 2
basis: published
scale: rating_scale
row_title: Cyclicality
column_title: Entry barriers
grid:
  columns: [low, medium, high]
  rows:
    high:   [B, BB, BBB]
    medium: [BB, BBB, A]
    low:    [BBB, A, AA]
