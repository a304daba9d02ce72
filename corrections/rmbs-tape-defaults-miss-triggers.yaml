# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-tape-defaults-miss-triggers
title: Loans in default on the tape never reached a deal's triggers
wrong: >-
  Unless the deal stated defaults_to_date, cumulative defaults started at zero although the tape held loans in
  default, so a trigger that was already breached let the notes pay pro rata. They start at no less than the balance
  in default, and the original pool, if it is not stated, includes that balance.
moved: either
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.3
affects:
  releases: [0.1.0]
concerns:
  plugins: [note_losses, refined_losses, scenario_cash_flows]
mended_in:
  release: 0.2.0
