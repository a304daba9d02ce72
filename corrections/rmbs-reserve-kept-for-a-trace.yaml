# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-reserve-kept-for-a-trace
title: A reserve was kept for a note that rounding had left a trace of
wrong: >-
  Where a note was repaid to within a millionth of a cent, the account that supports it stayed at its floor until the
  last date, and was not released to the notes below.
moved: worse
affects:
  releases: [0.1.0]
concerns:
  plugins: [note_losses, refined_losses, scenario_cash_flows]
mended_in:
  release: 0.2.0
