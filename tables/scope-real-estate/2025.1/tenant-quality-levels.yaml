# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Quality of tenants
source: Table 4
basis: published
scale: rating_scale
lookup:
  very_strong: AA
  strong:      A
  good:        BBB
  moderate:    BB
  weak:        B
  very_weak:   CCC
