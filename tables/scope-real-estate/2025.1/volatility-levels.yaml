# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Volatility of profitability
source: Table 6
basis: published
scale: rating_scale
lookup:
  low:    &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  medium: {<<: *span, value: BB, label: BBB or BB}
  high:   {<<: *span, value: B, label: B and below}
