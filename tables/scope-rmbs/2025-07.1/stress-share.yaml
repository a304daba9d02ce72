# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Share of the AAA interest rate stress, by rating category
source: §5.3.2, §6.3
basis: assumed
note: >
  The text says that rate stresses depend on the rating, and leaves them to Appendix VI of the general methodology.
  That appendix replaces these shares.
lookup:
  AAA: 100%
  AA+, AA, AA-: 80%
  A+, A, A-: 60%
  BBB+, BBB, BBB-: 40%
  BB+, BB, BB-: 20%
  B+, B, B-: 10%
  CCC, CC, C, D: 0%
