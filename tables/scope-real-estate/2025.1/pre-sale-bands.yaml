# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Pre-sale rate
source: Table 5
basis: published
scale: rating_scale
bands:
  x > 110%:         &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  100% < x <= 110%: BBB
  x = 100%:         &shared
    value: BB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  80% <= x < 100%:  BB
  x < 80%:          {<<: *span, value: B, label: B and below}
