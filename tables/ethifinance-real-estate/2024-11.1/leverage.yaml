# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Net financial debt to EBITDA
source: Table 14
basis: published
bands:
  x <= 1:       1
  1 < x <= 2.5: 2
  2.5 < x <= 4: 3
  4 < x <= 6:   4
  6 < x <= 8:   5
  8 < x <= 12:  6
  x > 12:       7
