# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Weakest source of a credit assessment, by the obligor's share of the pool
description: 1 is a Scope rating, 2 other agencies' ratings, 3 a credit estimate, and 4 a mapped risk measure.
source: Figure 2
basis: published
bands:
  x < 5%:          4
  5% <= x < 10%:   3
  10% <= x < 25%:  2
  x >= 25%:        1
