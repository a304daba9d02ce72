# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Capex cover
source: Table 7
basis: published
scale: rating_scale
lookup:
  very_high:              AA
  high:                   A
  solid:                  BBB
  moderate_dependence:    BB
  strong_dependence:      B
  very_strong_dependence: CCC
