# cover_pool_uplift, the notches above the issuer that the pool supports, is given here; the cash-flow
# engine derives it otherwise. The figure names no issuer rating.
methodology: scope-covered-bond
name: Figure 15
inputs:
  issuer_rating: BBB-
  legal_uplift: 2
  resolution_uplift: 4
  complexity: low
  liquidity_protection: true
  cover_pool_uplift: 4
expect:
  governance_uplift: 6
  max_uplift: 9
  rating_floor: AA-
  max_rating: AAA
  max_rating_buffer: 0
  max_rating_stress: 1
  rating: AA-
  doubts: []
