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
  senior_arrears_margin:
    value: 1%
    label: Margin on the fees and swap payments that a pass-through programme pays late
    source: §4.2.3, note 9
    basis: assumed
    note: >
      The text does not price such arrears. They bear this margin over the short rate, which stops at zero. The swap
      agreement's own rate replaces it.
  front_loaded_half_life:
    value: 2
    unit: years
    label: Years in which front-loaded defaults halve
    source: §4.2.5
    basis: assumed
    note: The text gives no front-loaded timing. We halve the default intensity every two years.
  pass_through_life_probability:
    value: 50%
    label: Probability of more defaults than those that set the life of pass-through bonds
    source: Appendix VI, note 40
    basis: interpreted
    note: The text lets the life depend on the stressed assets, and names no default rate. We take the median.
  longest_soft_bullet_months:
    value: 120
    type: integer
    label: Longest extension of a soft bullet, in months
    source: Appendix VII
    basis: interpreted
    note: The text sets no limit. In a pass-through programme, a longer extension is taken to be the legal final maturity.
  least_hedged_share:
    value: 50%
    label: Assets that a swap must cover, as a share of its notional, to be taken as their hedge
    source: §4.2.3
    basis: interpreted
    note: The text does not say how to tell what a swap hedges. A swap's own field hedges replaces this test.
  least_checked_row_share:
    value: 1%
    label: Share of the pool from which a row is checked for a copy under another name
    source: Appendix XV
    basis: interpreted
    note: The text has no such check. Smaller rows are single loans, which often have the same terms.
  shortest_usual_extension:
    value: 3
    type: integer
    label: Shortest extension of a soft bullet that raises no doubt, in months
    source: Appendix XV
    basis: interpreted
    note: The text has no such check. Soft bullets usually extend by a year.
  longest_usual_extension:
    value: 36
    type: integer
    label: Longest extension of a soft bullet that raises no doubt, in months
    source: Appendix XV
    basis: interpreted
    note: The text has no such check. Soft bullets usually extend by a year.
  tested_loss_share:
    value: 50%
    label: Share of the tolerated loss that is kept in the sensitivity to the idealised tables
    source: §4.2.5
    basis: interpreted
    note: The text has no such test. It is ours, and shows how much the supporting OC hangs on the tables.
