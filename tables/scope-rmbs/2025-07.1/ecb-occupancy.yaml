# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's occupancy types (AR130)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. A second home or a partly let one counts as let.
lookup:
  1: owner_occupied
  2, 3, 4: buy_to_let
  5: n/a
