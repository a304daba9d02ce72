# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's repayment methods (AR69)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Any interest-only part makes the whole loan a bullet.
lookup:
  2: amortising
  1, 3, 4, 5, 7, 8: bullet
  6, 9: n/a
