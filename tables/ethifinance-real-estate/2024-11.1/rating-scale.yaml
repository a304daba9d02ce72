# yaml-language-server: $schema=../../../schemas/scale.schema.json
title: Long-term rating scale
source: Table 3
basis: interpreted
note: >
  The scale is defined in a separate document. We take it to have CCC+ and CCC-, as the text under Table 3 implies,
  and stop notching at AAA and C.
scale: [AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC+, CCC, CCC-, CC, C, D]
notching_stops_at: C
