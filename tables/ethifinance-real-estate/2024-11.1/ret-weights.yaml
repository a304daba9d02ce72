# yaml-language-server: $schema=../../../schemas/weights.schema.json
title: Weights of the anchor rating of a transaction
source: Table 19
basis: published
weights:
  asset_risk_score:
    weight: 60%
    items:
      asset_attractiveness: 20%
      wault_score: 10%
      tenant_score: 10%
      vacancy_score: 10%
      energy_score: 10%
  financial_risk_score:
    weight: 40%
    items:
      ltv_score: 33%
      coverage_score: 7%
