# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Loan to value bands for the stratification
source: §6.2.2
basis: interpreted
note: The text checks a tape's plausibility and names no bands. These only group the report.
monotonic: false
bands:
  x <= 60%: up to 60%
  60% < x <= 80%: 60% to 80%
  80% < x <= 90%: 80% to 90%
  90% < x <= 100%: 90% to 100%
  x > 100%: above 100%
