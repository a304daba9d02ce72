# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The stress that a debt rating must withstand
source: §7.3.1 [102]
basis: published
gives: text
lookup:
  AAA, AA+, AA, AA-, A+, A, A-: n/a
  BBB+, BBB, BBB-: BBB
  BB+, BB, BB-: BB
  B+, B, B-: B
  CCC, CC, C, D:
    value: B
    basis: interpreted
    note: No stress is given below the B category, so the B stress serves.
