# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Housing market class by population growth over three years
source: §9.3
basis: published
gives: text
bands:
  x > 0.75%:          A
  x = 0.75%:          &shared
    value: B
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  -0.75% < x < 0.75%: B
  x = -0.75%:         {<<: *shared, value: C}
  x < -0.75%:         C
