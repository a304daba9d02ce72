# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Location of a portfolio, from its mean points
source: Table 5
basis: assumed
note: >
  The text does not say when a portfolio is mainly in one class. We average A, B and C as 1, 2 and 3, by value, and
  take the nearest half step. Give location to replace this.
gives: text
bands:
  x < 1.25:         mainly_a
  1.25 <= x < 1.75: a_and_b
  1.75 <= x < 2.25: mainly_b
  2.25 <= x < 2.75: b_and_c
  x >= 2.75:        mainly_c
