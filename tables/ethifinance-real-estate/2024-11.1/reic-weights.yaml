# yaml-language-server: $schema=../../../schemas/weights.schema.json
title: Weights of the anchor rating of a company
source: Table 2
basis: published
weights:
  business_risk_score:
    weight: 50%
    items:
      asset_quality_score:
        weight: 30%
        items:
          asset_attractiveness: 10%
          wault_score: 5%
          tenant_score: 5%
          vacancy_score: 5%
          energy_score: 5%
      scale_and_diversification:
        weight: 10%
        items:
          diversification_score: 5%
          scale_score: 5%
      governance:
        weight: 10%
        items:
          financial_policy_score: 5%
          shareholding_score: 5%
  financial_risk_score:
    weight: 50%
    items:
      cash_flow_and_leverage:
        weight: 25%
        items:
          leverage_score: 10%
          interest_cover_score: 15%
      capitalisation_score: 15%
      asset_availability_score: 10%
