# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's property types (AR131)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Part commercial use counts as commercial.
lookup:
  1, 2, 3, 4, 5, 6: residential
  7, 8, 9: commercial
  10, 11: n/a
