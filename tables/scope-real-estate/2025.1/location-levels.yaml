# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Property location
source: Table 5
basis: published
scale: rating_scale
lookup:
  mainly_a: &span
    value: A
    label: A and above
    basis: interpreted
    note: The cell spans categories. It counts as the one nearest the middle of the scale; BBB or BB counts as BB.
  a_and_b:  BBB
  mainly_b: BB
  b_and_c:  B
  mainly_c: CCC
