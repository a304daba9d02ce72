# yaml-language-server: $schema=../../../schemas/rules.schema.json
# No output needs these steps. Each catches a figure typed in thousands, or a percentage typed as a fraction of one.
title: Cross-checks of units
steps:
  funded_share:
    label: Collateralised notes as a share of the loans
    formula: sum(notes.balance, where=notes.collateralised) / (pool_balance + defaulted_balance)
    type: percent
    plausible: 40% <= x <= 115%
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

collections:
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
      basis_stress_size:
        label: Basis stress, where there is one
        when: basis_stress > 0
        formula: basis_stress
        type: percent
        plausible: x >= 0.04%
        source: §6.2.2
        basis: published
