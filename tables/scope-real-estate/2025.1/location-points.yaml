# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Points for each location class
source: Table 5
basis: assumed
note: >
  The text does not say when a portfolio is mainly in one class. We average A, B and C as 1, 2 and 3, by value, and
  take the nearest half step. Give location to replace this.
lookup: {A: 1, B: 2, C: 3}
