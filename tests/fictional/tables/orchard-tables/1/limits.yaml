title: Limits
source: §3
basis: published
parameters:
  frost_limit: 30
