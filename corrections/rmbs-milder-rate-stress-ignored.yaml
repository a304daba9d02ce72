# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-milder-rate-stress-ignored
title: A milder interest rate stress never held back a higher rating
wrong: >-
  A note that met the best rating of a category under that category's rate stress was not tested under it again. Where a
  hedge or a trigger made the milder stress the more costly, the note could be rated above what that loss allows.
moved: better
source: Residential Mortgage-Backed Securities Rating Methodology, sections 5.3.2 and 6.3
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [cases.limit]
mended_in:
  versions: [scope-rmbs@2025-07.1]
when:
  test_interest_rates: [true]
