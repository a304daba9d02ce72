# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-clamp-crossed-limits
title: Clamp accepted a lower limit above its upper limit
wrong: >-
  With crossed limits, clamp gave the upper one, whatever the value. No value lies between such limits, so the case
  is refused.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [clamp]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [the lower limit of clamp]
