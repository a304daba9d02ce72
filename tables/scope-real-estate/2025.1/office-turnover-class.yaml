# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Office market class by turnover, in square metres
source: §9.2
basis: published
gives: text
bands:
  x > 150k:       A
  x = 150k:       &shared
    value: B
    basis: interpreted
    note: A boundary that two bands share, or that neither claims, goes to the weaker.
  35k < x < 150k: B
  x = 35k:        {<<: *shared, value: C}
  x < 35k:        C
