# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Liquidity premium of a sovereign exposure at full stress, by sovereign rating
source: Figure 8
basis: published
lookup:
  AAA: 100bp
  AA+, AA, AA-: 150bp
  A+, A, A-: 300bp
  BBB+, BBB, BBB-: 500bp
  BB+, BB, BB-: 900bp
  B+, B, B-: 1500bp
  CCC, CC, C, D:
    value: 1500bp
    basis: interpreted
    note: The table ends at B. A weaker sovereign takes the last row.
