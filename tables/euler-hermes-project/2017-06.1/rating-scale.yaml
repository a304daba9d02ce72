# yaml-language-server: $schema=../../../schemas/scale.schema.json
title: Rating scale
source: EHR rating matrix
basis: interpreted
note: >
  The scale is defined in a separate document. The matrix shows that it has CCC+ and CCC-. We stop notching at AAA and C.
scale: [AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC+, CCC, CCC-, CC, C, D]
notching_stops_at: C
