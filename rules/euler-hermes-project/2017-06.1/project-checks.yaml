# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the leases, loans and rating case
description: >
  Each has the range that we find likely. A size catches a percentage that is 100 times too small, where zero itself is
  sound.
steps:
  # While a property is being built, today's value may be little more than the land.
  project_size:
    label: The value once built
    type: amount
    formula: >
      max(market_value + max(sum(works.added_value), sum(works.cost)),
      fallback(committed_debt, 0) if under_construction else 0)
    <<: &own
      source: Stress scenario analysis
      basis: interpreted
      note: A check of our own on the inputs. It changes no result.
  committed_debt:
    label: Loans and drawdowns
    type: amount
    when: given(loans)
    formula: sum(loans.balance) + sum(drawdowns.amount)
    <<: *own
  median_rent:
    label: Median rent of a lease
    type: amount
    when: given(leases)
    formula: median(leases.rent, where=leases.rent > 0)
    <<: *own
  rent_to_value:
    label: Rent with every unit let, to the value once built
    type: percent
    when: given(leases)
    formula: full_rent / project_size
    plausible: 1% <= x <= 22%
    <<: *own
  rent_to_debt:
    label: Rent with every unit let, to loans and drawdowns
    type: multiple
    when: given(leases) and given(loans) and committed_debt > 0
    formula: full_rent / committed_debt
    plausible: x <= 10
    <<: *own
  debt_to_value:
    label: Loans and drawdowns, to the value once built
    type: percent
    when: given(loans)
    formula: committed_debt / project_size
    plausible: 0.5% <= x <= 200%
    <<: *own
  costs_to_rent:
    label: Operating costs, to rent
    type: percent
    when: operating_costs > 0 and fallback(full_rent, 0) > 0
    formula: operating_costs / full_rent
    plausible: 0.1% <= x <= 150%
    <<: *own
  capex_to_rent:
    label: Recurring capex, to rent
    type: percent
    when: capex > 0 and fallback(full_rent, 0) > 0
    formula: capex / full_rent
    plausible: 0.1% <= x <= 100%
    <<: *own
  outflow_to_rent:
    label: Size of the other outflow, to rent
    type: percent
    when: other_outflow != 0 and fallback(full_rent, 0) > 0
    formula: abs(other_outflow) / full_rent
    plausible: 0.05% <= x <= 100%
    <<: *own
  cash_to_value:
    label: Cash beyond the works reserve, to the value once built
    type: percent
    when: stated(cash)
    formula: (cash - works_reserve) / project_size
    plausible: x <= 40%
    <<: *own
  reserve_to_debt:
    label: The debt service reserve or its target, to loans and drawdowns
    type: percent
    when: has_reserve and fallback(committed_debt, 0) > 0
    formula: max(debt_service_reserve, reserve_target) / committed_debt
    plausible: 0.05% <= x <= 25%
    <<: *own
  works_to_funding:
    label: Planned works, to what is drawn and paid in for them
    type: percent
    when: count(drawdowns) > 0 or any(works.paid_by_owners > 0)
    formula: sum(works.cost) / (sum(drawdowns.amount) + sum(works.paid_by_owners))
    plausible: x >= 65%
    <<: *own
  vacancy_size:
    label: Size of vacancy
    type: percent
    when: vacancy != 0
    formula: abs(vacancy)
    plausible: x >= 0.3%
    <<: *own
  inflation_size:
    label: Size of inflation
    type: percent
    when: inflation != 0
    formula: abs(inflation)
    plausible: x >= 0.15%
    <<: *own
  reference_rate_size:
    label: Size of the reference rate
    type: percent
    when: reference_rate != 0
    formula: abs(reference_rate)
    plausible: x >= 0.1%
    <<: *own
  reference_rate_change_size:
    label: Size of the change in the reference rate
    type: percent
    when: reference_rate_change != 0
    formula: abs(reference_rate_change)
    plausible: x >= 0.05%
    <<: *own
  rent_change_size:
    label: Size of the change in all rents
    type: percent
    when: rent_change != 0
    formula: abs(rent_change)
    plausible: x >= 0.5%
    <<: *own
  real_rent_growth_size:
    label: Size of the growth of market rents
    type: percent
    when: real_rent_growth != 0
    formula: abs(real_rent_growth)
    plausible: x >= 0.05%
    <<: *own
  value_growth_size:
    label: Size of the growth of the value
    type: percent
    when: value_growth != 0
    formula: abs(value_growth)
    plausible: x >= 0.1%
    <<: *own
  void_months_size:
    label: Months empty, if any
    type: number
    when: void_months != 0
    formula: abs(void_months)
    plausible: x >= 0.25
    <<: *own
  letting_cost_size:
    label: Size of the cost of a new letting
    type: percent
    when: letting_cost != 0
    formula: abs(letting_cost)
    plausible: x >= 1.5%
    <<: *own
  cash_sweep_size:
    label: Size of the cash sweep
    type: percent
    when: cash_sweep != 0
    formula: abs(cash_sweep)
    plausible: x >= 5%
    <<: *own

collections:
  leases:
    extends: true
    steps:
      market_to_passing_rent:
        label: A lease's market rent, to its rent
        type: percent
        when: stated(market_rent) and rent > 0 and market_rent > 0
        formula: market_rent / rent
        plausible: 15% <= x <= 800%
        <<: *own
      rent_to_median:
        label: A lease's rent, to the median rent
        type: multiple
        when: rent > 0
        formula: rent / median_rent
        plausible: x >= 0.001
        <<: *own
      term_size:
        label: A lease's unexpired term, if any
        type: number
        when: unexpired_years > 0
        formula: unexpired_years
        plausible: x >= 0.03
        <<: *own
      indexation_size:
        label: Size of a lease's indexation
        type: percent
        when: rent > 0 and indexation != 0
        formula: abs(indexation)
        plausible: x >= 10%
        <<: *own
      fixed_uplift_size:
        label: Size of a lease's yearly step
        type: percent
        when: fixed_uplift != 0
        formula: abs(fixed_uplift)
        plausible: x >= 0.1%
        <<: *own
      void_months_size:
        label: A lease's months empty, if any
        type: number
        when: stated(void_months) and void_months != 0
        formula: abs(void_months)
        plausible: x >= 0.25
        <<: *own
  loans:
    extends: true
    steps:
      loan_to_value:
        label: A loan's balance, to the value once built
        type: percent
        when: balance > 0
        formula: balance / project_size
        plausible: x >= 0.1%
        <<: *own
      fixed_rate_size:
        label: Size of a loan's fixed rate
        type: percent
        when: given(fixed_rate) and fixed_rate != 0
        formula: abs(fixed_rate)
        plausible: x >= 0.2%
        <<: *own
      margin_size:
        label: Size of a loan's margin
        type: percent
        when: given(margin) and margin != 0
        formula: abs(margin)
        plausible: x >= 0.2%
        <<: *own
      reference_cap_size:
        label: Size of a loan's cap
        type: percent
        when: given(reference_cap) and reference_cap != 0
        formula: abs(reference_cap)
        plausible: x >= 0.15%
        <<: *own
      reference_floor_size:
        label: Size of a loan's floor
        type: percent
        when: given(reference_floor) and reference_floor != 0
        formula: abs(reference_floor)
        plausible: x >= 0.1%
        <<: *own
  drawdowns:
    extends: true
    steps:
      drawdown_to_value:
        label: A drawdown, to the value once built
        type: percent
        formula: amount / project_size
        plausible: x >= 0.1%
        <<: *own
  works:
    extends: true
    steps:
      cost_to_value:
        label: The cost of works, to the value once built
        type: percent
        when: cost > 0
        formula: cost / project_size
        plausible: x >= 0.02%
        <<: *own
      added_value_to_cost:
        label: The value that works add, to their cost
        type: multiple
        when: added_value > 0 and cost > 0
        formula: added_value / cost
        plausible: 0.02 <= x <= 8
        <<: *own
