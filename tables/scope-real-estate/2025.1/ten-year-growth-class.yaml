# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Housing market class by population growth over ten years
source: §9.3
basis: published
gives: text
bands:
  x > 2.5%:         A
  x = 2.5%:         &shared
    value: B
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  -2.5% < x < 2.5%: B
  x = -2.5%:        {<<: *shared, value: C}
  x < -2.5%:        C
