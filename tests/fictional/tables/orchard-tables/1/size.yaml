title: Land value
source: Table 2
basis: published
bands:
  x >= 5m: 1
  1m <= x < 5m: 2
  x < 1m: 3
