# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Weighted average unexpired lease term, in years
source: Table 5
basis: published
bands:
  x > 10:      1
  x = 10:
    value: 2
    basis: interpreted
    note: Neither band claims exactly 10 years, so it goes to the weaker.
  7 <= x < 10: 2
  5 <= x < 7:  3
  4 <= x < 5:  4
  3 <= x < 4:  5
  2 <= x < 3:  6
  1 <= x < 2:  7
  x < 1:
    value: 7
    basis: interpreted
    note: The table stops at one year. A shorter term takes the last band.
