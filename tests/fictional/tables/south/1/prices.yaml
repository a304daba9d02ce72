title: Prices
source: §4
basis: published
parameters:
  price_fall: 20%
