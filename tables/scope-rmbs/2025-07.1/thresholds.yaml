# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Figures stated in the text
source: §5 and §6
basis: published
parameters:
  distress_probability: {value: 0.26%, label: Probability of a rate beyond the distressed one, source: '§5.2.1, §5.2.2'}
  large_borrower_share: {value: 0.5%, label: Share of the pool above which a borrower is penalised, source: §5.2.1.2}
  regional_limit: {value: 2x, label: Limit on a region as a multiple of its benchmark, source: '§5.2.1.2, footnote 13'}
  regions_tested: {value: 3, label: Largest regions that are tested, source: '§5.2.1.2, footnote 13'}
  defaulted_loan_rate: {value: 100%, label: Distressed rate of a previously defaulted loan, source: Appendix III}
  defaulted_arrears_days:
    value: 90
    label: Days in arrears from which a loan counts as previously defaulted
    source: Appendix III
    basis: interpreted
    note: The example treats three months in arrears as a default. We count a month as 30 days.
  fundamental_recovery_cap: {value: 95%, label: Highest base case recovery by the fundamental approach, source: §5.2.2.1}
  liquid_rating: {value: AA-, scale: rating_scale, label: Lowest rating that needs liquidity support, source: §5.3.1}
  most_liquidity_months: {value: 6, label: Top of the range of liquidity support in months, source: §5.3.1}
  default_sensitivity: {value: 50%, label: Shift in default rates as a share of the base case, source: §6.3}
  recovery_sensitivity: {value: -10%, label: Shift in recovery rates, source: §6.3}
