# yaml-language-server: $schema=../../../schemas/scale.schema.json
title: Long-term rating scale
source: §2
basis: interpreted
note: The scale is defined in a separate document. We take CCC to have no notches, and stop notching at AAA and C.
scale: [AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC, CC, C, D]
notching_stops_at: C
