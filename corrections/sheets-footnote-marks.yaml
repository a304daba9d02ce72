# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-footnote-marks
title: A raised footnote mark was read as a digit
wrong: >-
  A cell that showed 3 with a superscript 1 was read as 31.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
  by_refusal: true
