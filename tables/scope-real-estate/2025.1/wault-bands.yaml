# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Weighted average unexpired lease term, in years
source: Table 5
basis: published
scale: rating_scale
bands:
  x > 10:         AA
  7 < x <= 10:    A
  x = 7:          &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  5.8 < x < 7:    BBB
  x = 5.8:        {<<: *shared, value: BB}
  4.6 <= x < 5.8: BB
  x < 4.6:        &span
    value: B
    label: B and below
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
