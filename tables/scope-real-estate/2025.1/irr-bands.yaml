# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Levered internal rate of return
source: Table 6
basis: published
scale: rating_scale
bands:
  x > 50%:        AA
  36% < x <= 50%: A
  x = 36%:        &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  23% < x < 36%:  BBB
  x = 23%:        {<<: *shared, value: BB}
  9% < x < 23%:   BB
  x = 9%:         {<<: *shared, value: B}
  0% <= x < 9%:   B
  x < 0%:         CCC
