# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Asset classes and the largest asset
source: Table 10
basis: published
row_title: Asset classes
column_title: Largest asset, as a share of the portfolio's value
grid:
  columns: [x <= 5%, 5% < x <= 10%, 10% < x < 15%, x = 15%, 15% < x <= 30%, 30% < x <= 50%, x > 50%]
  rows:
    balanced:
      - value: 2
        basis: interpreted
        note: The table gives this cell 1 to 2. We take the weaker.
      - 3
      - &several
        value: 4
        basis: interpreted
        note: The table has no cell for several classes with an asset above 10%, so the largest asset decides alone.
      - {<<: *several, value: 5}
      - {<<: *several, value: 5}
      - {<<: *several, value: 6}
      - {<<: *several, value: 7}
    several:
      - 3
      - 3
      - *several
      - {<<: *several, value: 5}
      - {<<: *several, value: 5}
      - {<<: *several, value: 6}
      - {<<: *several, value: 7}
    single:
      - 4
      - 4
      - 4
      - value: 5
        basis: interpreted
        note: Neither cell claims exactly 15%, so it goes to the weaker.
      - 5
      - 6
      - 7
