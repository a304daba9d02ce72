# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Best category of unsecured debt, by unencumbered asset ratio
source: Table 9
basis: published
scale: rating_scale
bands:
  x > 1.67:       BBB
  1 <= x <= 1.67: BB
  x < 1:          B
