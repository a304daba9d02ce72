# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-fractions-under-percent
title: Fractions under a (%) header were read as points
wrong: >-
  Under a header such as Debt to GAV (%), a plain 0.58 was read as 0.58% with no notice, even beside cells that were
  formatted as 58%.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook, parquet, json]
mended_in:
  release: 0.2.0
