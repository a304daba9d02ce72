# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Share of the three largest tenants
source: Table 4
basis: published
scale: rating_scale
bands:
  x < 2.5%:       &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  2.5% <= x < 5%: BBB
  x = 5%:         &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  5% < x < 10%:   BB
  x = 10%:        {<<: *shared, value: B}
  10% < x <= 20%: B
  x > 20%:        CCC
