# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Notches from the issuer rating, by recovery
source: §7.3, §9.5
basis: assumed
note: >
  The bands are in the General Corporate Rating Methodology, which would replace these. They fit the five recoveries
  printed in §9.5.
bands:
  x >= 90%:       3
  70% <= x < 90%: 2
  50% <= x < 70%: 1
  30% <= x < 50%: 0
  10% <= x < 30%: -1
  x < 10%:        -3
