# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-stand-in-warning
title: The warning about the stand-in tables was dropped when only the rating was asked for
wrong: >-
  The warning hung on the supporting OC, so a result with the rating alone did not say that the uplift rests on our
  stand-in for the idealised tables.
moved: neither
source: Covered Bond Rating Methodology, Appendix VI
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [uplifts.tolerated_loss]
when: {relies_on_pool: true}
mended_in:
  versions: [scope-covered-bond@2025.1]
