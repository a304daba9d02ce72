# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Occupancy or pre-letting rate
source: Table 5
basis: published
scale: rating_scale
bands:
  x > 95%:        &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  90% < x <= 95%: BBB
  x = 90%:        &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  80% < x < 90%:  BB
  x = 80%:        {<<: *shared, value: B}
  70% <= x < 80%: B
  x < 70%:        CCC
