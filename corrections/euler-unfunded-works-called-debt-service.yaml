# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-unfunded-works-called-debt-service
title: Unfunded works were called uncovered debt service
wrong: >-
  Where works took free cash flow below zero, the flag on the rating case called the whole shortfall debt service,
  although it was more than the debt service due. No value was wrong.
moved: neither
source: Project Rating Methodology (Real Estate), Stress scenario analysis
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [works.cost]
mended_in:
  versions: [euler-hermes-project@2017-06.1]
