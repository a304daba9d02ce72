# A fictional company that is worth more whole than in liquidation. Nine tenths of its property is charged.
methodology: scope-real-estate
name: Fictional going concern
inputs:
  issuer_rating: B+
  encumbered_assets: 90m
  unencumbered_assets: 10m
  other_assets: [{name: Receivables, value: 20m, discount: 50%}]
  going_concern_value: 90m
  market_value_decline_b: 25%
  market_value_decline_bb: 35%
  liquidation_costs: 10%
  carbon_haircut: 1%
  debt:
    - {name: Mortgage, rank: secured, non_recourse: true, amount: 81m}
    - {name: Bond, rank: senior_unsecured, amount: 40m}
expect:
  doubts: []
  debt:
    # The property is worth 90 - 10, and nine tenths of that is the mortgage's. The bond has the other 18.
    - {name: Mortgage, recovery_b: 0.888888889, rating: BB}
    - {name: Bond, recovery_b: 45%, rating: B+}
