# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-oc-that-does-not-survive
title: OC counted although it would not survive the issuer
wrong: >-
  Where payments do not continue, enhancements do not survive or the pool is not segregated, the pool still lifted the
  rating. It gets no credit above governance support.
moved: better
source: Covered Bond Rating Methodology, Appendix V §7
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [max_uplift]
when: {legal_uplift: x < 2, relies_on_pool: true}
mended_in:
  versions: [scope-covered-bond@2025.1]
