# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-padded-identifiers
title: An identifier lost the zeros that its format showed
wrong: >-
  The number 7 that a workbook showed as 0007 was read as the identifier 7.
moved: neither
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
