# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Financial vacancy
source: Table 7
basis: published
bands:
  x < 2.5%:       1
  2.5% <= x < 4%: 2
  4% <= x < 7%:   3
  7% <= x < 10%:  4
  10% <= x < 15%: 5
  15% <= x < 20%: 6
  x >= 20%:       7
