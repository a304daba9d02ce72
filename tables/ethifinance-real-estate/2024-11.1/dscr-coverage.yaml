# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Debt service coverage ratio
source: Table 21
basis: published
bands:
  x > 1.75:          1
  1.4 < x <= 1.75:   2
  1.25 < x <= 1.4:   3
  1.175 < x <= 1.25: 4
  1.1 < x <= 1.175:  5
  1.05 < x <= 1.1:   6
  x <= 1.05:         7
