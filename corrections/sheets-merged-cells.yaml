# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-merged-cells
title: Only the first of some merged cells was read
wrong: >-
  The other cells of a merge were read as blank, so their inputs took the default.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
