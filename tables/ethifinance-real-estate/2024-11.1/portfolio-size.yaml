# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Gross asset value, in euros
source: Table 13
basis: published
bands:
  x > 20bn:            1
  10bn < x <= 20bn:    2
  5bn < x <= 10bn:     3
  1.5bn < x <= 5bn:    4
  0.75bn < x <= 1.5bn: 5
  0.5bn < x <= 0.75bn: 6
  x <= 0.5bn:          7
