# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Number of apartments
source: Table 3
basis: published
scale: rating_scale
bands:
  x > 300k:         AA
  150k < x <= 300k: A
  x = 150k:         &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  30k < x < 150k:   BBB
  x = 30k:          {<<: *shared, value: BB}
  7500 < x < 30k:   BB
  x = 7500:         {<<: *shared, value: B}
  1500 <= x < 7500: B
  x < 1500:         CCC
