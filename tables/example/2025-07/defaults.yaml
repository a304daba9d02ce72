# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Distressed default rate
source: Appendix III
basis: published
parameters:
  country_default_rate: {value: 20%, label: Country distressed default rate}
  benchmark_ltv: {value: 75%, label: Benchmark original loan to value}
  benchmark_floating_share: {value: 30%, label: Benchmark share of floating rate loans}
  ltv_sensitivity: {value: 0.9, label: Sensitivity to original loan to value}
  seasoning_sensitivity: {value: 5%, label: Haircut for each year of seasoning}
  usage_sensitivity: {value: 80%, label: Sensitivity to property usage}
  floating_sensitivity: {value: 60%, label: Sensitivity to floating rates}
  seasoning_limit_years:
    value: 5
    label: Years of seasoning that count
    source: §5.2.1.2
    basis: assumed
    note: The text limits the benefit to the first years and gives no number. The country's addendum replaces this.
