# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Thresholds stated in the text
source: §5 and §7
basis: published
parameters:
  top_few: {value: 3, label: Tenants in the smaller top group, source: Table 4}
  top_many: {value: 10, label: Tenants in the larger top group, source: Table 4}
  few_tenants_category: {value: CCC, scale: rating_scale, label: Category with under ten tenants, source: Table 4}
  best_national_category:
    value: BBB
    scale: rating_scale
    label: Best category for regions without an international presence
    source: Table 4
  controlling_stake: {value: 50%, label: Stake above which a holding counts in full, source: '§5.2.1 [62]'}
  harmless_differential: {value: 3, label: Notches by which debt/EBITDA may trail loan/value, source: '§5.2.1 [64]'}
  least_leverage_penalty: {value: -1, label: Least penalty for a wider differential, source: '§5.2.1 [64]'}
  stable_wault_category: {value: BBB-, scale: rating_scale, label: Weakest WAULT that mitigates it, source: '§5.2.1 [64]'}
  track_record_years: {value: 5, label: Years of disposals whose low point counts, source: '§5.2.1 [70]'}
  liquidity_years: {value: 2, label: Years of unsecured maturities to cover, source: '§5.2.2 [75]'}
  lending_headroom: {value: 60%, label: Share of unencumbered value that can be borrowed, source: '§5.2.2 [75]'}
  refinancing_years: {value: 2, label: Years within which hedged debt counts as exposed, source: '§5.3.1 [80]'}
  crossover_business_weight: {value: 50%, label: Business profile's weight at the crossover, source: '§6 [93]'}
  weak_business_profile:
    value: BB-
    scale: rating_scale
    label: Best business profile that mutes a stronger financial one
    source: §6 [93]
    basis: interpreted
    note: The text speaks of the B or low BB category. We take that as BB- or worse.
  investment_grade: {value: BBB-, scale: rating_scale, label: Weakest investment grade, source: '§7.1 [94]'}
  best_recovery_rating: {value: BBB+, scale: rating_scale, label: Best rating from a recovery analysis, source: '§7.3.1 [102]'}
  b_stress_years: {value: 0.5, label: Period of the B stress in years, source: '§7.3.1 [102]'}
  usual_aaa_multiplier: {value: 3, label: Annual standard deviations in the AAA stress, source: '§7.3.1 [102]'}
  encumbrance_threshold: {value: 60%, label: Loan/value below which a pledge leaves part free, source: §9.1}
