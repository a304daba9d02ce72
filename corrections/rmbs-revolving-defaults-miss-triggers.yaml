# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-revolving-defaults-miss-triggers
title: Defaults while a pool revolves never reached a deal's default triggers
wrong: >-
  The loss of the revolving period shrank the pool, and cumulative defaults still started at zero. A trigger on them
  was breached late or never.
moved: either
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.2.4
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [opening_loss]
mended_in:
  versions: [scope-rmbs@2025-07.1]
when:
  revolving_months: x > 0
  deal: given
