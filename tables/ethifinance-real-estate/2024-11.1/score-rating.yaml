# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Score to rating
source: Table 3
basis: interpreted
note: >
  The text spells out only A+ and A. We round the score half up to two decimals and cut every category as it does:
  .00 to .33 is the plus, .34 to .67 the middle, and .68 to .99 the minus.
scale: rating_scale
bands:
  x < 2:            AAA
  2 <= x <= 2.33:   AA+
  2.33 < x <= 2.67: AA
  2.67 < x < 3:     AA-
  3 <= x <= 3.33:   A+
  3.33 < x <= 3.67: A
  3.67 < x < 4:     A-
  4 <= x <= 4.33:   BBB+
  4.33 < x <= 4.67: BBB
  4.67 < x < 5:     BBB-
  5 <= x <= 5.33:   BB+
  5.33 < x <= 5.67: BB
  5.67 < x < 6:     BB-
  6 <= x <= 6.33:   B+
  6.33 < x <= 6.67: B
  6.67 < x < 7:     B-
  7 <= x <= 7.33:   CCC+
  7.33 < x <= 7.67: CCC
  x > 7.67:         CCC-
