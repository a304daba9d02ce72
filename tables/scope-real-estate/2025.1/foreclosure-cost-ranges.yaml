# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Indicative foreclosure costs, as a share of the collateral's value
source: §9.4
basis: published
row_title: Cost
column_title: End of the range
grid:
  columns: [low, high]
  rows:
    legal:        [1%, 2.5%]
    notary:       [0.25%, 3%]
    broker:       [0.25%, 6%]
    transfer_tax: [1%, 12%]
    servicer:     [0.25%, 1.5%]
