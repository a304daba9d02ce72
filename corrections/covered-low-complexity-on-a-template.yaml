# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-low-complexity-on-a-template
title: Low complexity passed on template data alone, with no flag
wrong: >-
  The category low needs more detailed information than an industry template gives. A flag says so where the pool is
  estimated from a summary report.
moved: neither
source: Covered Bond Rating Methodology, Figure 11
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [max_uplift]
when: {complexity: low, assets.estimated: true}
mended_in:
  versions: [scope-covered-bond@2025.1]
