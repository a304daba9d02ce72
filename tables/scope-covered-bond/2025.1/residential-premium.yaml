# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Liquidity premium of residential mortgages at full stress, by sovereign rating
source: Figure 9
basis: published
lookup:
  AAA: 150bp
  AA+, AA, AA-: 150bp
  A+, A, A-: 250bp
  BBB+, BBB, BBB-: 300bp
  BB+, BB, BB-: 500bp
  B+, B, B-: 600bp
  CCC, CC, C, D:
    value: 600bp
    basis: interpreted
    note: The table ends at B. A weaker sovereign takes the last row.
