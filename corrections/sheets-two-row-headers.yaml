# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-two-row-headers
title: Headers that took two rows were partly lost
wrong: >-
  Only the row with the most known headers was used. A column that was headed in the other row was not read, so its
  input took the default. A second row that held years was read as a row of figures.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook]
mended_in:
  release: 0.2.0
  refusals: [as a second row of headers]
