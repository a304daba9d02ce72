# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-hidden-sheet
title: A hidden sheet could be read in place of the visible one
wrong: >-
  The sheet with the most known headers was read, even if it was hidden and a visible sheet held the table.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [workbook]
mended_in:
  release: 0.2.0
