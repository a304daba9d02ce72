# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: EBITDA margin
source: Table 6
basis: published
scale: rating_scale
bands:
  x > 90%:        AA
  75% < x <= 90%: A
  x = 75%:        &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  60% < x < 75%:  BBB
  x = 60%:        {<<: *shared, value: BB}
  45% < x < 60%:  BB
  x = 45%:        {<<: *shared, value: B}
  30% <= x < 45%: B
  x < 30%:        CCC
