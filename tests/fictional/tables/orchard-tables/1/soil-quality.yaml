title: Soil
source: Table 3
basis: published
lookup:
  loam: 1
  clay: 2
  sand: {value: 4, basis: assumed, note: The soil survey would replace this.}
