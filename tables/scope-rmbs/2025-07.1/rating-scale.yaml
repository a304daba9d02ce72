# yaml-language-server: $schema=../../../schemas/scale.schema.json
title: Long-term rating scale
source: Credit rating definitions
basis: interpreted
note: The scale is defined in a separate document. We take it to run from AAA to B-, then CCC, CC, C and D.
scale: [AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC, CC, C, D]
notching_stops_at: C
