# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Interest coverage ratio
source: Table 21
basis: published
bands:
  x > 10:         1
  6.5 < x <= 10:  2
  4.5 < x <= 6.5: 3
  2.5 < x <= 4.5: 4
  1.8 < x <= 2.5: 5
  1.2 < x <= 1.8: 6
  x <= 1.2:       7
