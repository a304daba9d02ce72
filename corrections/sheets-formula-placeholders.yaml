# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-formula-placeholders
title: A formula that was never calculated was read as zero
wrong: >-
  A library that writes a workbook stores 0, or empty text, for each formula. That placeholder was read as the
  figure, or as a blank that took the default.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [NOT CALCULATED]
