title: Notches for recovery
source: Table 6
basis: published
bands:
  x < 50%: -1
  50% <= x < 100%: 0
  x >= 100%: 1
