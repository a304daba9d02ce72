# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-opening-loss-misses-triggers
title: Revolving and set-off losses never reached a deal's loss triggers
wrong: >-
  What the pool lost while it revolved, or to set-off, was debited to the ledgers and left out of cumulative losses. A
  trigger on them was breached late or never.
moved: either
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.2.4
affects:
  releases: [0.1.0]
concerns:
  plugins: [note_losses, refined_losses, scenario_cash_flows]
mended_in:
  release: 0.2.0
