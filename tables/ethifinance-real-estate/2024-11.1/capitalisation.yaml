# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Debt to gross asset value
source: Table 16
basis: published
bands:
  x <= 10%:       1
  10% < x <= 20%: 2
  20% < x <= 30%: 3
  30% < x <= 50%: 4
  50% < x <= 65%: 5
  65% < x <= 75%: 6
  x > 75%:        7
