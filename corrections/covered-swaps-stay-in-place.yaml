# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-swaps-stay-in-place
title: Swaps took no part in sales, and did not follow what they hedged
wrong: >-
  A hedge of assets neither grew with the OC nor added to a sale's price, and a hedge of a bond stayed in place after
  that bond. A fully hedged programme could need several times the OC of one with no mismatch.
moved: either
source: Covered Bond Rating Methodology, §4.2.3 and Appendix V §3
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [swaps.notional]
mended_in:
  versions: [scope-covered-bond@2025.1]
