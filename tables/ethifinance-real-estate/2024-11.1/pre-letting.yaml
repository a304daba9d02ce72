# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Share let before delivery
source: Table 22
basis: published
bands:
  x > 75%:        BBB
  x = 75%:
    value: BB
    basis: interpreted
    note: Neither band claims exactly 75%, so it goes to the weaker.
  50% < x < 75%:  BB
  25% < x <= 50%: B
  x <= 25%:       CCC
