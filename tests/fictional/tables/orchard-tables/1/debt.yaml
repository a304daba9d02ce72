title: Debt to land value
source: Table 1
basis: published
bands:
  x <= 30%: 1
  30% < x <= 50%: 2
  50% < x <= 80%: 3
  x > 80%:
    value: 4
    basis: interpreted
    note: The table stops at 80%.
