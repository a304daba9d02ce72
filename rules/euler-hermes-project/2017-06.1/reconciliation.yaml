# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Reconciliation with the statements
description: >
  The leases, costs, value and loans of the rating case, set against the statements. Rent and costs may agree with the
  latest past year or with the first year of the plan, since a sale, a purchase or a new letting may lie between them.
collections:
  statements:
    extends: true
    steps:
      is_current:
        label: The latest past year, or the first of the plan
        formula: year == (min(statements.year, where=statements.forecast) if forecast else max(statements.year, where=not statements.forecast))
        <<: &own
          source: Financial risk
          basis: interpreted
          note: A check of our own on the inputs. It changes no result.
      is_comparable:
        <<: *own
        label: A current year with revenue
        formula: is_current and given(gross_revenue) and gross_revenue > 0
      rent_share:
        <<: *own
        label: Rent roll after vacancy, to the year's revenue
        type: percent
        when: is_comparable
        formula: collected_rent / gross_revenue
      # Revenue beyond the rent is taken to be charges to tenants, which meet a part of the expenses.
      owners_costs:
        <<: *own
        label: Recurring expenses that tenants do not bear
        type: amount
        when: is_comparable
        formula: >
          max(operating_expenses - non_recurring_expenses
          - max(gross_revenue + other_income - non_recurring_income - collected_rent, 0), 0)

steps:
  collected_rent:
    <<: *own
    label: Passing rent after vacancy
    type: amount
    formula: passing_rent * (1 - case.vacancy) if given(case.vacancy) else passing_rent
  can_reconcile:
    <<: *own
    label: A property in use has both leases and statements
    formula: given(leases) and given(statements) and not under_construction and building_years == 0 and any(statements.is_comparable)
  rent_to_statements:
    <<: *own
    label: Rent after vacancy, to revenue
    type: percent
    when: can_reconcile
    formula: first(statements.rent_share, order=abs(statements.rent_share - 1), where=statements.is_comparable)
  costs_in_statements:
    <<: *own
    label: Costs that the statements show
    type: amount
    when: can_reconcile
    formula: min(statements.owners_costs)
  costs_to_statements:
    <<: *own
    label: Operating costs, to the expenses that tenants do not bear
    type: percent
    when: can_reconcile and costs_in_statements > 0
    formula: operating_costs / costs_in_statements
  value_to_statements:
    <<: *own
    label: Market value, to the latest in the statements
    type: percent
    when: stated(market_value) and given(derived(market_value))
    formula: market_value / derived(market_value)
  latest_debt:
    <<: *own
    label: Debt on the latest balance sheet
    formula: last(statements.debt - statements.equity_like_debt, order=statements.year, where=not statements.forecast)
  loans_to_statements:
    <<: *own
    label: Loans, to the latest debt
    type: percent
    when: given(loans) and given(statements) and given(latest_debt) and latest_debt > 0
    formula: sum(loans.balance) / latest_debt

flags:
  loans_differ_from_balance_sheet:
    <<: *own
    when: given(statements) and given(latest_debt) and abs(sum(loans.balance) - latest_debt) > debt_mismatch * latest_debt
    for: loans.balance
    message: The loans add up to {sum(loans.balance)}, but the latest balance sheet shows debt of {latest_debt}.
  loans_left_out:
    <<: &doubt {<<: *own, kind: doubt}
    when: given(loans_to_statements) and loans_to_statements < least_loans_to_debt
    for: loans.balance
    message: The loans are only {loans_to_statements} of the latest debt. A loan may be left out, or in the wrong unit.
  rent_exceeds_revenue:
    <<: *doubt
    when: given(rent_to_statements) and rent_to_statements > most_rent_to_revenue
    for: leases.rent
    message: >
      The leases bring in {collected_rent} after vacancy, which is {rent_to_statements} of the revenue in the
      statements. A lease may be listed twice, or in the wrong unit.
  rent_below_revenue:
    <<: *doubt
    when: given(rent_to_statements) and rent_to_statements < least_rent_to_revenue
    for: leases.rent
    message: >
      The leases bring in {collected_rent} after vacancy, which is only {rent_to_statements} of the revenue in the
      statements. A lease may be left out, monthly, or in the wrong unit.
  costs_below_statements:
    <<: *doubt
    when: >
      given(costs_to_statements) and costs_to_statements < least_costs_to_expenses
      and costs_in_statements - operating_costs > least_cost_gap * collected_rent
    for: operating_costs
    message: >
      The rating case has operating costs of {operating_costs}, but the statements show {costs_in_statements} that
      tenants do not bear.
  value_differs_from_statements:
    <<: *doubt
    when: >
      given(value_to_statements) and (value_to_statements < least_value_to_statements
      or (value_to_statements > most_value_to_statements and not under_construction))
    for: market_value
    message: The market value of {market_value} is {value_to_statements} of the latest in the statements.
