# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Credit standing of the main tenants
source: Table 6
basis: published
lookup:
  AAA, AA+, AA: 1
  AA-:
    value: 1
    basis: interpreted
    note: The table speaks of the AA category, which we take to include AA-.
  A: 2
  A+, A-:
    value: 2
    basis: interpreted
    note: The table speaks of the A category, which we take to run from A+ to A-.
  BBB+, BBB: 3
  BBB-, BB+: 4
  BB, BB-: 5
  B+, B: 6
  B-, CCC+, CCC, CCC-, CC, C, D: 7
