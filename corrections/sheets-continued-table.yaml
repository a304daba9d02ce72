# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-continued-table
title: A table that went on in a second sheet lost those rows
wrong: >-
  Where the second sheet had fewer headers or none, or the first was named for the table, only the first was read.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [seems to go on in]
