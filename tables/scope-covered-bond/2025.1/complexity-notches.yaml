# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Most notches that the cover pool can add, by complexity category
source: Figure 11
basis: published
lookup: {low: 3, moderate: 2, high: 1, highest: 0}
