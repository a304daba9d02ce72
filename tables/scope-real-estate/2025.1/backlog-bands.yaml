# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Backlog, in years of sales
source: Table 6
basis: published
scale: rating_scale
bands:
  x > 8:      AA
  6 < x <= 8: A
  x = 6:      &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  4 < x < 6:  BBB
  x = 4:      {<<: *shared, value: BB}
  2 < x < 4:  BB
  x = 2:      {<<: *shared, value: B}
  1 <= x < 2: B
  x < 1:      CCC
