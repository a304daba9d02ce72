# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-currency-columns
title: A column of currencies was not heeded
wrong: >-
  A column such as Currency was reported as not used. Amounts that it gave as SEK or TEUR were read as whole units of
  the currency that the rules ask for.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook, parquet, json]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [as the unit of the amounts]
