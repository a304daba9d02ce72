# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Unencumbered assets to gross asset value
source: Table 17
basis: published
bands:
  x >= 95%:       1
  90% <= x < 95%: 2
  80% <= x < 90%: 3
  65% <= x < 80%: 4
  50% <= x < 65%: 5
  35% <= x < 50%: 6
  x < 35%:        7
