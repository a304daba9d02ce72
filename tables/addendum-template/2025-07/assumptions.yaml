# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Country assumptions
source: Appendix IV
basis: assumed
note: The country's addendum replaces this.
parameters:
  # Required
  country_default_rate: {value: n/a, type: percent, label: Country distressed default rate}
  benchmark_ltv: {value: n/a, type: percent, label: Benchmark original loan to value}
  benchmark_floating_share: {value: n/a, type: percent, label: Benchmark share of floating rate loans}
  ltv_sensitivity: {value: n/a, type: number, label: Sensitivity to original loan to value}
  seasoning_sensitivity: {value: n/a, type: percent, label: Haircut for each year of seasoning}
  seasoning_limit_years: {value: n/a, type: number, label: Years of seasoning that count}
  usage_sensitivity: {value: n/a, type: percent, label: Sensitivity to property usage}
  floating_sensitivity: {value: n/a, type: percent, label: Sensitivity to floating rates}
  recovery_haircut: {value: n/a, type: percent, label: Recovery haircut}
  recovery_months: {value: n/a, type: integer, label: Months from default to recovery}
  low_prepayment_rate: {value: n/a, type: percent, label: Low prepayment rate}
  prepayment_rate: {value: n/a, type: percent, label: Medium prepayment rate}
  high_prepayment_rate: {value: n/a, type: percent, label: High prepayment rate}
  senior_fee: {value: n/a, type: percent, label: Senior fee}
  senior_fee_minimum: {value: n/a, type: amount, label: Least senior fee in a year}
  # Optional
  region_penalty: {value: n/a, type: percent, label: Region overconcentration penalty}
  default_method: {value: n/a, type: text, label: 'Standard approach: vintages, generic_score or originator_scores'}
  recovery_method: {value: n/a, type: text, label: 'Standard approach: vintages or fundamental'}
  # Needed only for the generic score
  score_intercept: {value: n/a, type: number, label: Intercept of the score}
  score_ltv: {value: n/a, type: number, label: Coefficient of original loan to value}
  score_seasoning: {value: n/a, type: number, label: Coefficient of years of seasoning}
  score_floating: {value: n/a, type: number, label: Coefficient of a rate not fixed for life}
  score_bullet: {value: n/a, type: number, label: Coefficient of a bullet loan}
  score_usage: {value: n/a, type: number, label: Coefficient of a let or commercial property}
  score_history: {value: n/a, type: number, label: Coefficient of a previous default}
