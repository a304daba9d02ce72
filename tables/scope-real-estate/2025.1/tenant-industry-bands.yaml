# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Share of the largest tenant industry
source: Table 4
basis: published
scale: rating_scale
bands:
  x < 15%:        &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  15% <= x < 20%: BBB
  x = 20%:        &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  20% < x < 25%:  BB
  x = 25%:        {<<: *shared, value: B}
  25% < x <= 50%: B
  x > 50%:        CCC
