# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-title-units
title: Some units in a title were passed over
wrong: >-
  Under a title or above a note such as All amounts in SEK, Tsd. € or ('000), amounts were read as whole units of the
  currency that the rules ask for.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [the title says, a note says]
