# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: ESMA's account statuses (RREL69)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. A default under any definition counts, so NDFT is one.
lookup:
  PERF, ARRE: performing
  RNAR, RARR: restructured
  DFLT, NDFT, DTCR, DADB: defaulted
  RDMD: redeemed
  REBR, REDF, RERE, RESS, REOT: repurchased
  OTHR: n/a
