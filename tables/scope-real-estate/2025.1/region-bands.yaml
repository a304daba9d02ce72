# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Number of regions
source: Table 4
basis: published
scale: rating_scale
bands:
  x > 5:      &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  3 < x <= 5: BBB
  1 < x <= 3: BB
  x <= 1:     {<<: *span, value: B, label: B and below}
