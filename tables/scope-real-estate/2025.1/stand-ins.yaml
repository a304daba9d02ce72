# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Stand-ins for figures that the text does not give
source: §5 to §7
basis: assumed
note: The text gives no figure.
parameters:
  metric_emphasis:
    value: 1
    label: Weight of a metric against the others of its driver
    source: §5 [18]
    basis: assumed
    note: No weights are published. A driver's metrics weigh equally, unless the case gives their weights.
  developer_emphasis:
    value: 2
    label: Weight of a developer's IRR and debt/EBITDA against each other metric
    source: §5.1.2 [55], §5.2.1 [65]
    basis: assumed
    note: The text says only that they weigh more. Give the metrics' weights to replace this.
  investment_grade_business_weight: &profile_weight
    value: 60%
    label: Business profile's weight above the crossover
    source: §6 [93]
    basis: assumed
    note: The committee sets the weights, and the text gives only their direction. Give business_profile_weight to replace this.
  high_yield_business_weight: {<<: *profile_weight, value: 40%, label: Business profile's weight below the crossover}
  weak_business_weight: {<<: *profile_weight, value: 70%, label: Weight of a weak business profile beside a stronger financial one}
  crossover_top: {<<: *profile_weight, value: BBB-, scale: rating_scale, label: Best mean of the profiles that is a crossover}
  crossover_bottom: {<<: *profile_weight, value: BB+, scale: rating_scale, label: Worst mean of the profiles that is a crossover}
  highest_pre_sale_rate:
    value: 500%
    label: Highest pre-sale rate reported
    source: §9.1
    basis: interpreted
    note: The rate grows without bound as building nears its end. We stop it far inside the best band.
  least_aaa_decline:
    value: 30%
    label: Least market value decline at AAA
    source: §7.3.1 [102]
    basis: assumed
    note: >
      Smooth national indices give far milder declines than the examples of §9.5. Give the declines, or
      market_value_decline_aaa, to replace this.
  full_cycle_years:
    value: 10
    label: Years of prices below which a series is flagged as short
    source: §7.3.1 [102]
    basis: assumed
    note: The text sets no least length for a price series.
  short_term_years:
    value: 1
    label: Years within which debt is short-term
    source: §5.2.2 [73]
    basis: assumed
    note: The General Corporate Rating Methodology defines short-term debt. Give short_term_debt to replace this.
  weak_business_uplift:
    value: 1
    label: Notches by which the financial profile may lift a weak business profile
    source: §6 [93]
    basis: assumed
    note: >
      The text says that a weak business should not be bolstered, and gives no limit. Ours is inferred from Scope's
      published rating actions. Give business_profile_weight to replace it.
  recent_reported_years:
    value: 2
    label: Reported years beyond which a list is a long history
    source: §5.2 [57]
    basis: interpreted
    note: The text does not say how far back recent figures reach. We take two reported years.
  large_pipeline_share:
    value: 15%
    label: Share of a landlord's assets from which its pipeline is flagged
    source: §3 [9]
    basis: assumed
    note: The text does not say when a landlord becomes a mixed company. The figure raises a flag, and moves no rating.
  least_listed_share:
    value: 99.5%
    label: Share of a total that a list must reach to count as complete
    source: §5.1.2 [43], §7.3 [96]
    basis: assumed
    note: Lists and totals are rounded differently, so a small shortfall is not flagged. The figure moves no rating.
