# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's interest rate types (AR107)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Capped and discounted rates float.
lookup:
  3: fixed
  4, 5: resetting
  1, 2, 6, 7: floating
  8: n/a
