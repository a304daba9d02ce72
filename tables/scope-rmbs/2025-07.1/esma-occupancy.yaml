# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: ESMA's occupancy types (RREC7)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. A second home or a partly let one counts as let.
lookup:
  FOWN: owner_occupied
  POWN, TLET, HOLD: buy_to_let
  OTHR: n/a
