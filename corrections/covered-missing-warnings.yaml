# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-missing-warnings
title: Three warnings were missing
wrong: >-
  The warning about the stand-in tables was dropped when only the rating was asked for. Nothing was said of low
  complexity on template data alone, or of a forward curve that reaches the stressed rate.
moved: neither
source: Covered Bond Rating Methodology, Figure 11 and Appendix V §1
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [uplifts.tolerated_loss]
mended_in:
  versions: [scope-covered-bond@2025.1]
