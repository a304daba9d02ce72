# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Benchmark regional distribution of a fictional country
source: Appendix IV
basis: assumed
note: The regions are invented. The country's distribution by NUTS 1 region replaces them.
lookup:
  ZZ1: 35%
  ZZ2: 25%
  ZZ3: 20%
  ZZ4: 12%
  ZZ5: 8%
