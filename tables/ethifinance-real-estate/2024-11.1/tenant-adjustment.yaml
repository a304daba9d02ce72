# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Categories gained for tenant concentration
source: Table 12
basis: published
gives: integer
row_title: Tenant concentration
column_title: Asset attractiveness category
grid:
  columns: [x <= 3, 3 < x <= 5, x > 5]
  rows:
    low:    [+1, +1, 0]
    medium: [+1, 0, -1]
    high:   [0, -1, -1]
