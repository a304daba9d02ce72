# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Cash-flow assumptions stated in the text
source: Appendix V
basis: published
parameters:
  tier_premium: {value: 50bp, label: Premium for each tier below the sovereign, source: Appendix V §4.1}
  commercial_premium: {value: 200bp, label: Extra premium for commercial property, source: Appendix V §4.2}
  least_premium_adjustment: {value: 50bp, label: Smallest adjustment to a mortgage premium, source: Appendix V §4.2}
  low_prepayment: {value: 1%, label: Low prepayment rate, source: Appendix V §6.1}
  high_prepayment: {value: 15%, label: High prepayment rate, source: Appendix V §6.1}
  currency_history_years: {value: 50, type: integer, label: Most years of exchange rates that count, source: Appendix V §2}
  currency_horizon_months: {value: 60, type: integer, label: Months after which the currency stress stays level, source: Appendix V §2}
  category_notches: {value: 3, label: Notches in a rating category, source: §4.2.5}
  long_term_rate:
    value: 3%
    label: Long-term mean interest rate
    source: Appendix V §1
    basis: assumed
    note: The text does not state the mean to which rates revert. Scope's own figure replaces this one.
  reinvestment_discount:
    value: 25bp
    label: Cash earns this much less than the short rate at full stress
    source: Appendix V §6.2
    basis: assumed
    note: The text stresses the rate on cash but gives no figure. Scope's own figure replaces this one.
  front_loaded_half_life:
    value: 2
    unit: years
    label: Years in which front-loaded defaults halve
    source: §4.2.5
    basis: assumed
    note: The text gives no front-loaded timing. We halve the default intensity every two years.
