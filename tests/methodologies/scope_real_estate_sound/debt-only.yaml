methodology: scope-real-estate
name: Dunlin Estates (fictional)
inputs:
  issuer_rating: BB-
  encumbered_assets: 640m
  unencumbered_assets: 110m
  debt:
    - {name: Term loan, rank: secured, amount: 330m, undrawn: 40m}
    - {name: Second lien, rank: secured, priority: 2, amount: 60m}
    - {name: Bond, rank: senior_unsecured, amount: 120m}
    - {name: Hybrid, rank: subordinated, amount: 25m}
  other_assets:
    - {name: Cash, value: 18m, discount: 100%}
    - {name: Receivables, value: 9m, discount: 40%}
  going_concern_ebitda: 30m
  going_concern_multiple: 9
  price_volatility: 9%
  liquidation_costs: 11%
  carbon_haircut: 2.5%
expect: {doubts: []}
