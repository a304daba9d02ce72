# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: EBITDA to interest
source: Table 15
basis: published
bands:
  x >= 10:        1
  8 <= x < 10:    2
  6 <= x < 8:     3
  3 <= x < 6:     4
  1.8 <= x < 3:   5
  1.3 <= x < 1.8: 6
  x < 1.3:        7
