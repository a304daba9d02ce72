# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks
description: Each catches a slip that would flatter, and that no input's own range can tell. None moves a result.
collections:
  assets:
    extends: true
    steps:
      terms_key:
        label: One number for its balance and its terms
        when: counted and not estimated and balance >= least_checked_row_share * sum(balance)
        formula: >
          balance * (1 + current_rate) * fallback(months, 1)
          * (1 + ltv if is_mortgage and (stated(ltv) or given(property_value)) else 1)
        <<: &cross_check
          source: Appendix XV
          basis: interpreted
          note: This is our cross-check of the case's figures. No result uses it.
      twins:
        label: Other rows with the same balance and terms
        formula: group_sum(1, by=fallback(terms_key, 0)) - 1 if given(terms_key) else 0
        <<: *cross_check
      is_told_apart:
        label: No other row has its obligor or its region
        formula: >
          (stated(obligor) and group_sum(1, by=obligor if stated(obligor) else name) == 1)
          or (given(region) and group_sum(1, by=region if given(region) else name) == 1)
        <<: *cross_check
    flags:
      # Many like rows are a choice, and a pair is the mark of a paste.
      repeated_under_another_name:
        when: twins == 1 and not is_told_apart
        kind: doubt
        for: schedules
        message: Two large rows of assets have the same balance, rate, term and LTV. Is one a copy under another name?

  bonds:
    extends: true
    steps:
      relative_size:
        label: Balance, against the mean of the other bonds
        type: percent
        when: not estimated and sum(balance) > balance
        formula: balance * (count(bonds) - 1) / (sum(balance) - balance)
        plausible: x >= 0.5%
        <<: *cross_check
      margin_paid:
        label: Size of the bond's margin
        type: percent
        when: floats and margin != 0
        formula: abs(margin)
        plausible: x >= 0.02%
        <<: *cross_check
    flags:
      short_extension:
        when: (stated(extension_months) or stated(case.extension_months)) and 0 < extension_months and extension_months < shortest_usual_extension
        kind: doubt
        for: bonds.extended_months
        message: extension_months is only {extension_months}. Was it typed in years?
      long_extension:
        when: not pass_through and extension_months > longest_usual_extension
        kind: doubt
        for: bonds.extended_months
        message: >
          An extension of {extension_months} months is long for a soft bullet. Check it, and set pass_through if the
          bonds wait for the pool's own cash.

  curves:
    extends: true
    steps:
      rate_size:
        label: Size of the curve's largest rate
        type: percent
        when: any(forward_rates.rate != 0)
        formula: max(abs(forward_rates.rate))
        plausible: x >= 0.1%
        <<: *cross_check

  swaps:
    extends: true
    steps:
      hedged_share:
        label: Notional of the swaps that name its bond, against that bond
        type: percent
        when: given(bond)
        formula: group_sum(notional if given(bond) else 0, by=bond if given(bond) else name) / match(bond, bonds.name, bonds.balance)
        plausible: 1% <= x <= 110%
        <<: *cross_check
      years_beyond_its_bond:
        label: Years by which it outlasts its bond
        when: given(bond)
        formula: (months - match(bond, bonds.name, bonds.last_month)) / 12
        plausible: x <= 2
        <<: *cross_check
      rate_beyond_its_bond:
        label: Rate that it receives, less its bond's
        type: percent
        when: any(swapped_bonds.named and swapped_bonds.alike)
        formula: receive_rate - match(bond, bonds.name, bonds.rate)
        plausible: -1% <= x <= 1%
        <<: *cross_check
      fixed_rate_paid:
        label: Size of the fixed rate that it pays
        type: percent
        when: pay_interest == "fixed" and pay_rate != 0
        formula: abs(pay_rate)
        plausible: x >= 0.1%
        <<: *cross_check
      margin_paid:
        label: Size of the margin that it pays
        type: percent
        when: pay_interest == "floating" and pay_rate != 0
        formula: abs(pay_rate)
        plausible: x >= 0.02%
        <<: *cross_check

steps:
  base_decline_size:
    label: Size of the market value decline without stress
    type: percent
    when: base_decline != 0
    formula: base_decline
    plausible: x >= 0.5%
    <<: *cross_check
  volatility_adjustment_size:
    label: Size of the adjustment for volatile or stable prices
    type: percent
    when: volatility_adjustment != 0
    formula: abs(volatility_adjustment)
    plausible: x >= 0.5%
    <<: *cross_check
  macro_adjustment_size:
    label: Size of the adjustment for the country's economic risk
    type: percent
    when: macro_adjustment != 0
    formula: macro_adjustment
    plausible: x >= 0.5%
    <<: *cross_check
  appraisal_haircut_size:
    label: Size of the haircut for the quality of appraisals
    type: percent
    when: appraisal_haircut != 0
    formula: appraisal_haircut
    plausible: x >= 0.5%
    <<: *cross_check
  oc_haircut_size:
    label: Size of the haircut to OC
    type: percent
    when: stated(oc_haircut) and oc_haircut != 0
    formula: oc_haircut
    plausible: x >= 1%
    <<: *cross_check
