# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Seasoning bands for the stratification, by months
source: §6.2.2
basis: interpreted
note: The text checks a tape's plausibility and names no bands. These only group the report.
monotonic: false
bands:
  x < 12: under 1 year
  12 <= x < 36: 1 to 3 years
  36 <= x < 60: 3 to 5 years
  x >= 60: 5 years or more
