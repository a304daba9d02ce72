# yaml-language-server: $schema=../../../schemas/rules.schema.json
# No output needs these steps. Each catches a figure in the wrong unit, figures that disagree, or a repeat.
title: Cross-checks of units
steps:
  funded_share:
    label: Collateralised notes as a share of the loans
    formula: sum(notes.balance, where=notes.collateralised) / (pool_balance + defaulted_balance)
    type: percent
    plausible: 40% <= x <= 115%
    source: §6.2.2
    basis: published
  matured_share:
    label: Share of the performing balance that is past its maturity at the cut-off date
    formula: sum(loans.balance, where=loans.performing and given(loans.stated_term) and loans.stated_term < 0) / pool_balance
    type: percent
    plausible: x <= 5%
    source: §6.2.2
    basis: published
  longest_stated_term:
    label: Longest remaining_months on the tape, which must not be in years
    when: any(given(loans.remaining_months), where=loans.performing)
    formula: max(loans.remaining_months, where=loans.performing and given(loans.remaining_months))
    type: number
    plausible: x > 50
    source: §6.2.2
    basis: published
  highest_loan_rate:
    label: Highest interest rate on the tape, where any loan pays interest
    when: any(given(loans.interest_rate) and loans.interest_rate > 0)
    formula: max(loans.interest_rate, where=given(loans.interest_rate))
    type: percent
    plausible: x >= 0.2%
    source: §6.2.2
    basis: published
  senior_fee_size:
    label: Senior fee, where there is one
    when: senior_fee > 0
    formula: senior_fee
    type: percent
    plausible: x >= 0.02%
    source: §6.2.2
    basis: published
  least_fee_share:
    label: Least senior fee as a share of the pool
    when: senior_fee_minimum > 0 and given(notes)
    formula: senior_fee_minimum / pool_balance
    type: percent
    plausible: 0.0002% <= x <= 5%
    source: §6.2.2
    basis: published
  origination_adjustment_size:
    label: Size of the origination adjustment, where there is one
    when: origination_adjustment != 0
    formula: abs(origination_adjustment)
    type: percent
    plausible: x >= 1.5%
    source: §6.2.2
    basis: published
  index_size:
    label: Level of the index, where it is above zero
    when: given(reference_rate) and reference_rate > 0
    formula: reference_rate
    type: percent
    plausible: x >= 0.045%
    source: §6.2.2
    basis: published
  widest_reversion_margin:
    label: Widest reversion margin, where there is one
    when: any(given(loans.reversion_margin) and loans.reversion_margin != 0)
    formula: max(abs(loans.reversion_margin), where=given(loans.reversion_margin))
    type: percent
    plausible: x >= 0.08%
    source: §6.2.2
    basis: published
  other_liquidity_share:
    label: Other liquidity support as a share of the pool
    when: other_liquidity > 0
    formula: other_liquidity / pool_balance
    type: percent
    plausible: x <= 20%
    source: §6.2.2
    basis: published
  pool_factor_today:
    label: The tape's balance as a share of the original pool
    when: given(deal)
    formula: (pool_balance + defaulted_balance) / terms_by_kind.original_pool
    type: percent
    plausible: x >= 2%
    source: §6.2.2
    basis: published
  index_against_loans:
    label: The index as a share of the loans' average rate
    when: given(reference_rate) and reference_rate > 0 and mean(loans.rate, where=loans.performing) > 0
    formula: reference_rate / mean(loans.rate, where=loans.performing)
    type: percent
    plausible: x >= 1.5%
    source: §6.2.2
    basis: published

flags:
  prepayments_out_of_order:
    kind: doubt
    when: test_prepayments and (low_prepayment_rate > prepayment_rate or high_prepayment_rate < prepayment_rate)
    for: projection
    message: >
      The medium prepayment rate, {prepayment_rate}, is not between the low one, {low_prepayment_rate}, and the high one,
      {high_prepayment_rate}, so prepayments are tested in one direction only. State all three.
    source: §5.2.3
  losses_exceed_defaults:
    kind: doubt
    when: given(deal_review.defaults_to_date) and terms_by_kind.losses_to_date > max(deal_review.defaults_to_date, defaulted_balance)
    for: projection
    message: The deal's losses_to_date is above its defaults_to_date, though a loss is only a part of a default.
    source: §6.2.2

collections:
  loans:
    extends: true
    flags:
      repeated_under_another_id:
        kind: doubt
        # Different borrowers often owe the same round sum, and a model pool may be many equal loans.
        when: >
          performing and group_sum(1, by=balance) > 1
          and given(previous(balance, by=balance))
          and previous(rate, by=balance) == rate and previous(term, by=balance) == term
          and previous(ltv, by=balance) == ltv and previous(seasoning, by=balance) == seasoning
          and previous(product, by=balance) == product
          and (previous(borrower, by=balance) == borrower or (balance != round(balance, 0) and group_sum(1, by=balance) <= most_pasted_copies))
        for: amortisation
        message: >
          The loan has the balance, rate, term, seasoning, loan to value and repayment of an earlier one. If it is the same
          loan under another identifier, it counts twice.
        source: §6.2.2
  forward_curve:
    extends: true
    steps:
      rate_size:
        label: Level of the curve, where the index is well above zero
        when: rate > 0 and reference_rate > index_near_zero
        formula: rate
        type: percent
        plausible: x >= 0.08%
        source: §6.2.2
        basis: published
  deal_figures:
    label: Figures in the deal's terms
    from: terms_by_kind.figures
    source: §6.2.2
    steps:
      name: {label: Term, formula: terms_by_kind.figures.name, source: §6.2.2, basis: published}
      kind: {label: Kind, formula: terms_by_kind.figures.kind, source: §6.2.2, basis: published}
      amount: {label: Amount, formula: terms_by_kind.figures.amount, source: §6.2.2, basis: published}
      rate: {label: Rate or share, formula: terms_by_kind.figures.rate, source: §6.2.2, basis: published}
      damage_share:
        label: Past defaults, losses or deficiency as a share of the original pool
        when: kind == "damage"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: x <= 40%
        source: §6.2.2
        basis: published
      arrears_share:
        label: Unpaid amount as a share of the original pool
        when: kind == "arrears"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: x <= 10%
        source: §6.2.2
        basis: published
      cash_share:
        label: Cash held or drawn as a share of the original pool
        when: kind == "cash"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: x <= 25%
        source: §6.2.2
        basis: published
      support_share:
        label: Target, floor or limit as a share of the original pool
        when: kind == "support"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: 0.005% <= x <= 25%
        source: §6.2.2
        basis: published
      expense_share:
        label: Yearly expense as a share of the pool
        when: kind == "expense"
        formula: amount / pool_balance
        type: percent
        plausible: 0.0002% <= x <= 5%
        source: §6.2.2
        basis: published
      expense_rate:
        label: Yearly rate of an expense
        when: kind == "expense_rate"
        formula: rate
        type: percent
        plausible: 0.001% <= x <= 1.5%
        source: §6.2.2
        basis: published
      margin_size:
        label: Margin, fee or target share
        when: kind == "margin"
        formula: rate
        type: percent
        plausible: x >= 0.04%
        source: §6.2.2
        basis: published
      hedge_rate:
        label: Swap rate or strike
        when: kind == "hedge_rate"
        formula: rate
        type: percent
        plausible: -0.75% <= x <= 12%
        source: §6.2.2
        basis: published
      hedge_rate_size:
        label: Size of a swap rate or strike, where the index is well above zero
        when: kind == "hedge_rate" and reference_rate > index_near_zero
        formula: abs(rate)
        type: percent
        plausible: x >= 0.08%
        source: §6.2.2
        basis: published
      notional_share:
        label: Largest notional as a share of the original pool
        when: kind == "notional"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: 0.5% <= x <= 150%
        source: §6.2.2
        basis: published
      notional_change:
        label: The smaller of two successive notionals as a share of the larger
        when: kind == "notional_change"
        formula: rate
        type: percent
        plausible: x >= 0.5%
        source: §6.2.2
        basis: published
      share_limit:
        label: Limit on defaults, losses or arrears
        when: kind == "share_limit"
        formula: rate
        type: percent
        plausible: 0.15% <= x <= 60%
        source: §6.2.2
        basis: published
      factor_limit:
        label: Limit on the pool factor
        when: kind == "pool_factor"
        formula: rate
        type: percent
        plausible: x >= 1%
        source: §6.2.2
        basis: published
      amount_limit:
        label: Limit on an amount as a share of the original pool
        when: kind == "amount_limit"
        formula: amount / terms_by_kind.original_pool
        type: percent
        plausible: 0.002% <= x <= 110%
        source: §6.2.2
        basis: published
  notes:
    extends: true
    steps:
      share_of_the_pool:
        label: Balance as a share of the pool
        formula: balance / pool_balance
        type: percent
        plausible: 0.02% <= x <= 115%
        source: §6.2.2
        basis: published
      coupon_size:
        label: Coupon or margin, where there is one
        when: coupon > 0
        formula: coupon
        type: percent
        plausible: x >= 0.08%
        source: §6.2.2
        basis: published
      step_up_size:
        label: Coupon after the step-up, where there is one
        when: given(step_up_coupon) and step_up_coupon > 0
        formula: step_up_coupon
        type: percent
        plausible: x >= 0.08%
        source: §6.2.2
        basis: published
  loan_indices:
    extends: true
    steps:
      level_size:
        label: Level of the loans' index, where the notes' is well above zero
        when: level > 0 and reference_rate > index_near_zero
        formula: level
        type: percent
        plausible: x >= 0.08%
        source: §6.2.2
        basis: published
      basis_stress_size:
        label: Basis stress, where there is one
        when: basis_stress > 0
        formula: basis_stress
        type: percent
        plausible: x >= 0.04%
        source: §6.2.2
        basis: published
