# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Units and limits for reading the template
source: Covered Bond Label, Harmonised Transparency Template
basis: interpreted
note: The template does not say how far its figures may stray. These limits are ours.
parameters:
  htt_amount_unit: {value: 1m, type: amount, label: Unit of the template's amounts, basis: published}
  htt_currency_label: {value: 'reporting (in )?(domestic )?currency.*', type: text, label: Label of the reporting currency}
  htt_tolerance: {value: 1%, label: "Share by which a breakdown may miss its total, or an average its buckets"}
  # From here up, a minimum may as well be in points, a ratio of cover, or the share of assets that bonds may reach.
  htt_doubtful_oc: {value: 50%, label: Level from which a legal or committed OC is not read}
  # A bare level between these two may be a fraction or in points, so the rest of its row must settle it.
  htt_surely_a_fraction: {value: 0.25, label: Largest bare level of OC that can only be a fraction}
  htt_surely_points: {value: 2, label: Smallest bare ratio that can only be in points}
  htt_longest_years: {value: 60, unit: years, label: Latest end of the last maturity bucket}
  htt_highest_ltv: {value: 150%, label: Highest average LTV that the open bucket is believed to have}
  htt_longest_extension_months: {value: 120, type: integer, label: Longest extension that is read as a soft bullet's}
