# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Notches for exposure to interest rates
source: Table 8
basis: published
row_title: Loan/value
column_title: Share of debt exposed to a change in borrowing costs
grid:
  columns: [x < 45%, 45% <= x < 60%, 60% <= x < 75%, 75% <= x <= 90%, x > 90%]
  rows:
    x < 30%:         [ 0,  0,  0,  0, -1]
    30% <= x < 50%:  [ 0,  0,  0, -1, -1]
    50% <= x < 60%:  [ 0,  0, -1, -1, -2]
    60% <= x <= 80%: [ 0, -1, -1, -2, -2]
    x > 80%:         [-1, -1, -2, -2, -3]
