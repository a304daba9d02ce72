# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-months-as-millions
title: A suffix on a count of months or years was read as a multiplier
wrong: >-
  In a field of months, 3m was read as three million months. A count of periods takes no suffix, so such a value is
  refused.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [periods]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [is not a number of months, is not a number of years]
