# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-condition-without-an-answer
title: A deal's condition that divided by zero still held or failed
wrong: >-
  On a date with an empty pool, a trigger such as a ratio to the pool balance took an arbitrary answer. Such a deal is
  refused if a note's payments depend on that answer, and is rated if they do not.
moved: either
affects:
  releases: [0.1.0]
concerns:
  plugins: [note_losses, refined_losses, scenario_cash_flows]
mended_in:
  release: 0.2.0
  by_refusal: true
when:
  deal: given
