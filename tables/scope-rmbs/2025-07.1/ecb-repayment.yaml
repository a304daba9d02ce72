# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's payment types (AR72)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Rising instalments and a moving maturity count as an annuity.
lookup:
  1, 3, 4, 5: annuity
  2: linear
  6, 7, 8, 9: bullet
  10, 11, 12, 13: n/a
