# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Reserves and the cash sweep
inputs:
  debt_service_reserve:
    label: Debt service reserve today
    description: The part of cash that is kept to meet a shortfall.
    type: amount
    range: x >= 0
    default: 0
    better: higher
    source: &source Capital structure and debt coverage
  reserve_target:
    label: Target of the debt service reserve
    description: Surplus cash fills the reserve up to this, before any sweep or payment to the owners.
    type: amount
    range: x >= 0
    derive: debt_service_reserve
    better: higher
    source: *source
    basis: interpreted
    note: The text weighs covenants, liquidity and refinancing, and models none of them. This term is ours.
  reserve_rank:
    label: Last rank that the debt service reserve serves
    type: integer
    range: 1 <= x <= 20
    default: 1
    better: neither
    source: *source
  works_reserve:
    label: Works reserve today
    description: The part of cash that is kept for planned works.
    type: amount
    range: x >= 0
    default: 0
    better: higher
    source: *source
  cash_sweep:
    label: Cash sweep
    description: The share of surplus cash that prepays debt, in a year in which a covenant is breached.
    type: percent
    range: 0% <= x <= 100%
    default: 0%
    better: higher
    source: *source

steps:
  has_reserve:
    label: There is a debt service reserve
    formula: debt_service_reserve > 0 or reserve_target > 0
    source: *source
    basis: interpreted
    note: The text weighs covenants, liquidity and refinancing, and models none of them. This term is ours.

requirements:
  reserves_are_part_of_cash:
    require: debt_service_reserve + works_reserve == 0 or debt_service_reserve + works_reserve <= cash
    for: [debt_service_reserve, works_reserve]
    message: >
      debt_service_reserve and works_reserve come to {debt_service_reserve + works_reserve}, but they are a part of
      cash, which is {cash}; check their unit, or give cash with the reserves in it
    source: *source
  sweep_needs_a_covenant:
    require: not stated(cash_sweep) or cash_sweep == 0 or has_covenants
    for: cash_sweep
    message: cash_sweep applies when a covenant is breached, but no loan has a min_dscr, min_interest_cover or max_ltv
    source: *source
