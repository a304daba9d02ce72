# yaml-language-server: $schema=../../../schemas/decision.schema.json
title: Asset classes and the largest asset
source: Table 10
basis: published
match: first
inputs:
  asset_classes: [balanced, several, single]
  largest_asset_share: {range: 0% <= x <= 100%}
outputs: {category: number}
decision:
  - [balanced, x <= 5%, {value: 2, basis: interpreted, note: The table gives this cell 1 to 2. We take the weaker.}]
  - ['balanced, several', x <= 10%, 3]
  - [single, x < 15%, 4]
  - [single, x = 15%, {value: 5, basis: interpreted, note: 'Neither cell claims exactly 15%, so it goes to the weaker.'}]
  - [single, x <= 30%, 5]
  - [single, x <= 50%, 6]
  - [single, x > 50%, 7]
  - - any
    - x < 15%
    - &several
      value: 4
      basis: interpreted
      note: The table has no cell for several classes with an asset above 10%, so the largest asset decides alone.
  - [any, x <= 30%, {<<: *several, value: 5}]
  - [any, x <= 50%, {<<: *several, value: 6}]
  - [any, x > 50%, {<<: *several, value: 7}]
