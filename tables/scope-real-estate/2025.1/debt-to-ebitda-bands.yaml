# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Debt to EBITDA
source: Table 7
basis: published
scale: rating_scale
bands:
  x < 2:       AA
  2 <= x < 4:  A
  x = 4:       &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  4 < x < 6:   BBB
  x = 6:       {<<: *shared, value: BB}
  6 < x < 8:   BB
  x = 8:       {<<: *shared, value: B}
  8 < x <= 15: B
  x > 15:      CCC
