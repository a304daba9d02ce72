# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Market share in specific segments
source: Table 3
basis: published
scale: rating_scale
lookup:
  strong:   &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  good:     BBB
  moderate: BB
  weak:     {<<: *span, value: B, label: B and below}
