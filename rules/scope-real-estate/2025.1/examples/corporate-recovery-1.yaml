# Section 9.5, example 1. The BBB decline is not printed there and does not affect the result.
methodology: scope-real-estate
name: Recovery example 1
inputs:
  issuer_rating: B+
  encumbered_assets: 100
  unencumbered_assets: 100
  market_value_decline_b: 25%
  market_value_decline_bb: 35%
  market_value_decline_bbb: 45%
  liquidation_costs: 10%
  debt:
  - name: Mortgage loans
    rank: secured
    amount: 55
  - name: Bonds
    rank: senior_unsecured
    amount: 110
expect:
  doubts: []
  unencumbered_asset_ratio: 0.954545455
  debt:
  - name: Bonds
    recovery_b: 0.727272727
    recovery_bb: 0.563636364
    rating: B+
