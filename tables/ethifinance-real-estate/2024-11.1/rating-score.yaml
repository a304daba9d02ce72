# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Rating to score
source: Table 3, §3.2.1.3
basis: interpreted
note: >
  A score is capped at a tenant's rating, and no score is given for a rating. We take the best score that Table 3
  maps to it, and the worst score for a rating below CCC-.
lookup:
  AAA: 1
  AA+: 2
  AA: 2.34
  AA-: 2.68
  A+: 3
  A: 3.34
  A-: 3.68
  BBB+: 4
  BBB: 4.34
  BBB-: 4.68
  BB+: 5
  BB: 5.34
  BB-: 5.68
  B+: 6
  B: 6.34
  B-: 6.68
  CCC+: 7
  CCC: 7.34
  CCC-: 7.68
  CC, C, D: 7.9
