# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Share of the ten largest tenants
source: Table 4
basis: published
scale: rating_scale
bands:
  x < 10%:        &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  10% <= x < 20%: BBB
  x = 20%:        &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  20% < x < 50%:  BB
  x = 50%:        {<<: *shared, value: B}
  x > 50%:        B
