# yaml-language-server: $schema=../../../schemas/weights.schema.json
title: Weights of the construction scorecard
source: Table 22
basis: published
weights:
  constructors_score: 15%
  complexity_score: 20%
  execution_score: 15%
  financing_score: 10%
  loan_administration_score: 10%
  insurance_score: 10%
  completion_score: 10%
  pre_letting_score: 10%
