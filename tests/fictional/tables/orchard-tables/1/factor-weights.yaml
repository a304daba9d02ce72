title: Weights
source: Table 4
basis: published
weights:
  debt_score: 50%
  land:
    weight: 50%
    items:
      size_score: 30%
      soil_score: 20%
