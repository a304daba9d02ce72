# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Interest rate at full stress, by scenario
source: Appendix V §1
basis: published
gives: percent
lookup:
  forward curve: n/a
  rising: 9%
  falling: -1%
  higher for longer: 9%
  lower for longer: -1%
  gradual rise: 9%
  gradual fall: -1%
