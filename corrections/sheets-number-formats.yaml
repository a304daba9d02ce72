# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-number-formats
title: A unit in a number format was ignored
wrong: >-
  A scale, a currency or a quoted percent sign in a cell's format was passed over. 480,000,000 that was shown as
  480.0 under (EUR m) was read as 480 trillion, and an amount shown in another currency was read as euros. A term
  that was shown as 30 months was read as 30 years.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
  refusals: [the cell's format shows]
