# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Market value of assets, in euros
source: Table 3
basis: published
scale: rating_scale
bands:
  x > 20bn:         AA
  10bn < x <= 20bn: A
  x = 10bn:         &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  2bn < x < 10bn:   BBB
  x = 2bn:          {<<: *shared, value: BB}
  500m < x < 2bn:   BB
  x = 500m:         {<<: *shared, value: B}
  100m <= x < 500m: B
  x < 100m:         CCC
