# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Interest cover of a developer
source: Table 7
basis: published
scale: rating_scale
bands:
  x > 10:      AA
  7 < x <= 10: A
  x = 7:       &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  4 < x < 7:   BBB
  x = 4:       {<<: *shared, value: BB}
  2 < x < 4:   BB
  x = 2:       {<<: *shared, value: B}
  1 <= x < 2:  B
  x < 1:       CCC
