# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Categories gained for geographic diversification
source: Table 11
basis: published
gives: integer
row_title: Geographic diversification
column_title: Asset attractiveness category
grid:
  columns: [x <= 3, 3 < x <= 5, x > 5]
  rows:
    well: [+1, +1, 0]
    mild: [+1, 0, -1]
    poor: [0, -1, -1]
