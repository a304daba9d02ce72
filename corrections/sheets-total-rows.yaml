# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-total-rows
title: Totals and subtotals were counted as rows
wrong: >-
  Only a list's row whose label started with a word such as Total was refused. Portfolio total, Gesamtsumme,
  subtotals and sums with no name were counted, as was any total among the rows that a case wrote out. A book rated its
  total as a case.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook, parquet, json, yaml]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [is the total of the others]
