# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Interest cover of a buy-and-hold company
source: Table 7
basis: published
scale: rating_scale
bands:
  x > 10:         AA
  3 < x <= 10:    A
  x = 3:          &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  2.2 < x < 3:    BBB
  x = 2.2:        {<<: *shared, value: BB}
  1.7 < x < 2.2:  BB
  x = 1.7:        {<<: *shared, value: B}
  1.2 <= x < 1.7: B
  x < 1.2:        CCC
