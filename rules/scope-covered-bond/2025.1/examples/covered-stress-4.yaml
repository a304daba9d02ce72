methodology: scope-covered-bond
name: Appendix VIII, example 4
inputs:
  issuer_rating: BBB+
  legal_uplift: 2
  resolution_uplift: 3
  complexity: moderate
  liquidity_protection: true
expect:
  governance_uplift: 5
  max_uplift: 7
  rating_floor: AA
  max_rating: AAA
  max_rating_buffer: 0
  max_rating_stress: 1
  doubts: []
