# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Break-even analysis
description: Each is the value of one input at which the rating case's lowest DSCR is 1, with no cash sweep and all else unchanged.
steps:
  # Zero just when the lowest DSCR is 1. Unlike that ratio, it has a value when a trial rate leaves no interest to pay.
  # A sweep starts all at once when a covenant is breached, so with it the surplus could jump across zero, or cross it twice.
  lowest_surplus:
    label: Lowest free cash flow after debt service
    what_if: {cash_sweep: 0}
    formula: min(projected_years.available_cash - projected_years.debt_service, where=projected_years.has_service)
    source: &source Stress scenario analysis
    basis: interpreted
    note: &reading The text does not say what breaks even. We take a DSCR of 1 in the weakest year of the rating case, without help from a cash sweep.
  break_even_rent_change:
    label: Change in all rents
    type: percent
    solve: {vary: rent_change, from: -1, to: highest_rent_change, until_zero: lowest_surplus}
    <<: &break_even {source: *source, basis: interpreted, note: *reading}
  break_even_rent:
    label: Passing rent after that change
    type: amount
    when: passing_rent > 0
    formula: passing_rent * (1 + break_even_rent_change)
    <<: *break_even
  break_even_vacancy:
    label: Vacancy
    type: percent
    solve: {vary: vacancy, from: 0, to: 1, until_zero: lowest_surplus}
    <<: *break_even
  break_even_rate_change:
    label: Change in the reference rate
    type: percent
    solve:
      vary: reference_rate_change
      from: lowest_reference_rate - reference_rate
      to: highest_reference_rate - reference_rate
      until_zero: lowest_surplus
    <<: *break_even
  break_even_reference_rate:
    label: Reference interest rate
    type: percent
    formula: reference_rate + break_even_rate_change
    <<: *break_even

flags:
  no_break_even_rent:
    when: not given(break_even_rent_change)
    for: break_even_rent_change
    message: There is no break-even rent. The lowest DSCR stays {"below" if lowest_surplus < 0 else "above"} 1 over the whole search.
    source: *source
    <<: &own_warning
      basis: interpreted
      note: The text has no such warning. It comes from our model, and changes no rating.
  no_break_even_vacancy:
    when: not given(break_even_vacancy)
    for: break_even_vacancy
    message: There is no break-even vacancy. The lowest DSCR stays {"below" if lowest_surplus < 0 else "above"} 1 at any vacancy.
    source: *source
    <<: *own_warning
  no_break_even_rate:
    when: not given(break_even_reference_rate)
    for: break_even_reference_rate
    message: >
      There is no break-even interest rate. The lowest DSCR stays {"below" if lowest_surplus < 0 else "above"} 1 at any
      reference rate from {lowest_reference_rate} to {highest_reference_rate}.
    source: *source
    <<: *own_warning
