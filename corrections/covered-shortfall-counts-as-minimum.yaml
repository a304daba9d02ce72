# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-shortfall-counts-as-minimum
title: A pool below the legal minimum was credited with that minimum
wrong: >-
  The recognised OC never fell below the legal minimum, even where the assets were half of the bonds. The minimum counts
  only as far as the pool holds it.
moved: better
source: Covered Bond Rating Methodology, §4.2.3
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [recognised_oc]
when: {available_oc: x < 30%}
mended_in:
  versions: [scope-covered-bond@2025.1]
