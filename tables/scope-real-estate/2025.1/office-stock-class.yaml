# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Office market class by stock, in square metres
source: §9.2
basis: published
gives: text
bands:
  x > 7m:      A
  x = 7m:      &shared
    value: B
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  2m < x < 7m: B
  x = 2m:      {<<: *shared, value: C}
  x < 2m:      C
