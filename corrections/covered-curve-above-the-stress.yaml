# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-curve-above-the-stress
title: A forward curve at or above the stressed rate raised no flag
wrong: >-
  From where a forward curve reaches 9%, no scenario rises, so the risk of higher rates is not tested. A flag says so.
moved: neither
source: Covered Bond Rating Methodology, Appendix V §1
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [uplifts.analysis]
when: {forward_rates.rate: x >= 9%}
mended_in:
  versions: [scope-covered-bond@2025.1]
