# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Credit assumptions stated in the text
source: Appendices III and IV
basis: published
parameters:
  least_fallback_cov: {value: 50%, label: Lowest coefficient of variation for a short history, source: Appendix IV §1.1}
  most_fallback_cov: {value: 60%, label: Highest coefficient of variation for a short history, source: Appendix IV §1.1}
  full_vintage_haircut: {value: 40%, label: Haircut to a vintage recovery at full stress, source: Appendix IV §1.2}
  baseline_decline: {value: 40%, label: Market value decline at full stress before adjustments, source: Appendix IV §1.2.3}
  least_decline: {value: 30%, label: Floor on the decline at full stress, source: Appendix IV §1.2.3}
  most_decline: {value: 60%, label: Cap on the decline under an investment-grade sovereign, source: Appendix IV §1.2.3}
  most_decline_low_rated:
    value: 75%
    label: Cap on the decline under a weaker sovereign
    source: Appendix IV §1.2.3, note 32
    basis: interpreted
    note: The note speaks of very low ratings. We allow it for any sovereign below investment grade.
  fire_sale_discount: {value: 20%, label: Fire-sale discount, source: Appendix IV §1.2.6}
  liquidation_costs: {value: 10%, label: Liquidation costs, source: Appendix IV §1.2.6}
  base_commercial_haircut: {value: 30%, label: Commercial security value haircut without stress, source: Appendix IV §2.2}
  full_commercial_haircut: {value: 75%, label: Commercial security value haircut at full stress, source: Appendix IV §2.2}
  full_multifamily_haircut: {value: 65%, label: Multifamily security value haircut at full stress, source: Appendix IV §2.2}
  mortgage_lag_months: {value: 24, label: Months until a mortgage recovers, source: Appendix IV §1.3}
  moratorium_months: {value: 48, label: Months of a public debtor's moratorium, source: Appendix III §7}
  top_obligor_count: {value: 10, type: integer, label: Largest obligors whose share is reported, source: Appendix XV}
  significant_substitute_share: {value: 5%, label: Share of the pool above which substitute assets matter, source: Appendix III §3}
  diverse_substitute_number: {value: 5, label: Effective number above which substitute assets are simulated, source: Appendix III §3}
  single_substitute_years: {value: 3, label: Years to maturity of substitute assets taken as one exposure, source: Appendix III §3}
  directive_substitute_rating: {value: A-, scale: rating_scale, label: Lowest rating that the EU directive allows, source: 'Appendix III §3, note 21'}
  open_ltv_bucket_width:
    value: 25%
    label: LTV of an open bucket, above its lower end
    source: Appendix XV
    basis: assumed
    note: A report does not say how high its last LTV bucket goes. The bucket's average, given as ltv, replaces this.
  lowest_tabulated_rating:
    value: CCC
    scale: rating_scale
    label: Last rating of the idealised tables
    source: Appendix VI
    basis: assumed
    note: The stand-in tables end at CCC. Anything weaker is taken to default for certain.
  missing_sector:
    value: largest
    type: text
    label: Region or industry that an obligor with none joins
    source: §4.2.4
    basis: interpreted
    note: >
      The text puts such obligors in one region or industry, and does not say which. We take the largest, which
      diversifies least. With the value separate, they form one of their own.
