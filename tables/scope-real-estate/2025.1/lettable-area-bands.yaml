# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Gross lettable area, in square metres
source: Table 3
basis: published
scale: rating_scale
bands:
  x > 10m:         AA
  5m < x <= 10m:   A
  x = 5m:          &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  1m < x < 5m:     BBB
  x = 1m:          {<<: *shared, value: BB}
  250k < x < 1m:   BB
  x = 250k:        {<<: *shared, value: B}
  50k <= x < 250k: B
  x < 50k:         CCC
