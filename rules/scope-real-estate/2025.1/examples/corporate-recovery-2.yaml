# Section 9.5, example 2. The BBB decline is not printed there and does not affect the result.
methodology: scope-real-estate
name: Recovery example 2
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
    amount: 85
  - name: Bonds
    rank: senior_unsecured
    amount: 95
expect:
  doubts: []
  unencumbered_asset_ratio: 1.05263158
  debt:
  - name: Bonds
    recovery_b: 0.6
    recovery_bb: 0.481481481
    rating: B+
