# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Correlation of the drivers' yearly steps
source: Stress scenario analysis
basis: assumed
note: The publication gives no correlations, and these are fitted to no market. Replace them under correlations.
lookup:
  inflation_rent: 0
  inflation_vacancy: 0
  inflation_rate: 0.5
  inflation_value: 0
  rent_vacancy: -0.5
  rent_rate: 0
  rent_value: 0.3
  vacancy_rate: 0
  vacancy_value: -0.3
  rate_value: -0.3
