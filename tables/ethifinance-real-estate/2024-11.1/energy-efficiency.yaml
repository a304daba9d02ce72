# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Energy class
source: Table 8
basis: published
lookup: {A: 1, B: 2, C: 3, D: 4, E: 5, F: 6, G: 7}
