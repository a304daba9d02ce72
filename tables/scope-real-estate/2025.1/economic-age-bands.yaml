# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Economic age, in years
source: Table 5
basis: published
scale: rating_scale
bands:
  x < 5:        &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  5 <= x < 10:  BBB
  x = 10:       &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  10 < x < 15:  BB
  x = 15:       {<<: *shared, value: B}
  15 < x <= 25: B
  x > 25:       CCC
