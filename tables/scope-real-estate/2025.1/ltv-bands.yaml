# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Loan/value
source: Table 7
basis: published
scale: rating_scale
bands:
  x < 10%:        AA
  10% <= x < 30%: A
  x = 30%:        &shared
    value: BBB
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  30% < x < 50%:  BBB
  x = 50%:        {<<: *shared, value: BB}
  50% < x < 60%:  BB
  x = 60%:        {<<: *shared, value: B}
  60% < x <= 80%: B
  x > 80%:        CCC
