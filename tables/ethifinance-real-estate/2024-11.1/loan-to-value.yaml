# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Loan to value, or to construction cost
source: Table 20
basis: published
bands:
  x < 40%:        1
  40% <= x < 50%: 2
  50% <= x < 60%: 3
  60% <= x < 70%: 4
  70% <= x < 80%: 5
  80% <= x < 90%: 6
  x >= 90%:       7
