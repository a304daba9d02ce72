methodology: scope-covered-bond
name: Appendix VIII, example 2
inputs:
  issuer_rating: BBB+
  legal_uplift: 2
  resolution_uplift: 4
  complexity: low
  liquidity_protection: true
expect:
  governance_uplift: 6
  max_uplift: 9
  rating_floor: AA+
  max_rating: AAA
  max_rating_buffer: 2
  max_rating_stress: 0.777777778
  doubts: []
