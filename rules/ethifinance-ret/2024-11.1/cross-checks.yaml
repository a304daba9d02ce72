# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks
description: >
  Ratios between the raw figures, each with the range that we find likely. They change no score. A figure in the wrong
  unit, or with the wrong sign, takes one of them out of its range, and the case is then doubted.
collections:
  years:
    extends: true
    steps:
      income_to_flow:
        label: Size of the year's income or loss, to the larger of income and interest
        type: percent
        when: counts_for_cover and given(net_operating_income) and net_operating_income != 0
        formula: abs(net_operating_income) / yearly_flow
        plausible: 0.2% <= x <= 2000%
        <<: &own
          source: §3
          basis: interpreted
          note: A check of our own on the inputs. It changes no score.
      income_to_value:
        label: The year's income, to the asset value
        type: percent
        when: counts_for_cover and given(net_operating_income)
        formula: net_operating_income / (asset_value + max(invested, 0))
        plausible: x <= 30%
        <<: *own
      income_to_interest:
        label: The year's income, to its interest
        type: multiple
        when: counts_for_cover and given(icr)
        formula: icr
        plausible: x <= 200
        <<: *own
      debt_to_value:
        label: The year's debt, to the asset value
        type: percent
        when: forecast and given(debt) and debt > 0
        formula: debt / (asset_value + max(invested, 0))
        plausible: 0.1% <= x <= 200%
        <<: *own
      # Interest may be added to a building loan, so a year before delivery may show none.
      interest_to_debt:
        label: The year's interest, to its opening or closing debt
        type: percent
        when: forecast and closing_debt > 0 and given(interest_expense) and (interest_expense > 0 or not under_construction)
        formula: interest_expense / max(closing_debt, fallback(previous(closing_debt, order=year), 0))
        plausible: 0.1% <= x <= 25%
        <<: *own
      cash_to_value:
        label: The year's cash, to the asset value
        type: percent
        when: counts_for_ltv and given(cash)
        formula: cash / asset_size
        plausible: x <= 40%
        <<: *own
      principal_to_flow:
        label: The year's principal, to the larger of income and interest
        type: percent
        when: counts_for_cover and given(principal) and principal > 0 and not looks_like_balloon
        formula: principal / yearly_flow
        plausible: 0.3% <= x <= 500%
        <<: *own
      maintenance_to_flow:
        label: The year's maintenance, to the larger of income and interest
        type: percent
        when: counts_for_cover and given(maintenance_capex) and maintenance_capex > 0
        formula: maintenance_capex / yearly_flow
        plausible: 0.05% <= x <= 300%
        <<: *own
      working_capital_to_flow:
        label: Size of the change in working capital, to the larger of income and interest
        type: percent
        when: counts_for_cover and working_capital != 0
        formula: abs(working_capital) / yearly_flow
        plausible: 0.02% <= x <= 100%
        <<: *own
      outflow_to_flow:
        label: Size of the other outflow, to the larger of income and interest
        type: percent
        when: counts_for_cover and specific_outflow != 0
        formula: abs(specific_outflow) / yearly_flow
        plausible: 0.02% <= x <= 100%
        <<: *own
      investment_to_value:
        label: Size of the year's investment or divestment, to the asset value
        type: percent
        when: forecast and net_investment != 0
        formula: abs(net_investment) / asset_size
        plausible: 0.06% <= x <= 100%
        <<: *own
  properties:
    extends: true
    steps:
      value_to_median:
        label: Value of a property, to the median value
        type: multiple
        formula: value / median(properties.value)
        plausible: x <= 150
        <<: *own
  tenants:
    extends: true
    steps:
      rent_to_median:
        label: Rent of a rated lease, to the median rent
        type: multiple
        when: passing_rent > 0 and is_main
        formula: passing_rent / median_rent
        plausible: x >= 0.01
        <<: *own
      small_rent_to_median:
        label: Rent of another lease, to the median rent
        type: multiple
        when: passing_rent > 0 and not is_main
        formula: passing_rent / median_rent
        plausible: x >= 0.0015
        <<: *own
      # Where the case gives the asset value, the whole rent roll is checked against that instead.
      large_rent_to_median:
        label: Rent of a large lease, to the median rent
        type: multiple
        when: passing_rent > 0 and not stated(asset_value) and not given(properties)
        formula: passing_rent / median_rent
        plausible: x <= 150
        <<: *own

steps:
  median_rent:
    label: Median rent of a lease
    type: amount
    when: given(tenants)
    formula: median(tenants.passing_rent, where=tenants.passing_rent > 0)
    <<: *own
  asset_size:
    label: The asset value, or the construction cost if that is more
    formula: max(asset_value, fallback(construction_cost, 0))
    <<: *own
  # A median, so that one slip does not move the yardstick.
  yearly_flow:
    label: The larger of income and interest in a usual year
    type: amount
    when: given(net_operating_income) and given(interest_expense)
    formula: >
      max(fallback(median(abs(years.net_operating_income), where=years.counts_for_cover), abs(net_operating_income)),
      fallback(median(years.interest_expense, where=years.counts_for_cover), interest_expense))
    <<: *own
  income_to_value:
    label: Size of the income or loss, to the asset value
    type: percent
    when: given(net_operating_income) and net_operating_income != 0 and not under_construction
    formula: >
      fallback(max(abs(years.net_operating_income), where=years.counts_for_cover and not stated(net_operating_income)),
      abs(net_operating_income)) / asset_value
    plausible: 1% <= x <= 30%
    <<: *own
  interest_to_debt:
    label: Interest, to debt
    type: percent
    when: (stated(interest_expense) or stated(debt)) and debt > 0 and (interest_expense > 0 or not under_construction)
    formula: interest_expense / debt
    plausible: 0.6% <= x <= 25%
    <<: *own
  # One year may bear only some months of interest, so the limit for a single year is lower.
  highest_interest_to_debt:
    label: Interest, to debt, in the year in which that is highest
    type: percent
    when: any(given(years.interest_to_debt))
    formula: max(years.interest_to_debt, where=given(years.interest_to_debt))
    plausible: x >= 0.6%
    <<: *own
  cash_to_value:
    label: Cash, to the asset value
    type: percent
    when: stated(cash)
    formula: cash / asset_size
    plausible: x <= 40%
    <<: *own
  principal_to_flow:
    label: Principal, to the larger of income and interest
    type: percent
    when: stated(principal) and principal > 0
    formula: principal / yearly_flow
    plausible: 0.3% <= x <= 500%
    <<: *own
  cash_flow_to_income:
    label: Cash flow, to net operating income
    type: percent
    when: given(net_operating_income) and net_operating_income > 0 and given(dscr)
    formula: cash_flow / net_operating_income
    plausible: x <= 110%
    <<: *own
  investment_to_value:
    label: Size of the investment or divestment, to the asset value
    type: percent
    when: stated(net_investment) and net_investment != 0
    formula: abs(net_investment) / asset_size
    plausible: 0.06% <= x <= 100%
    <<: *own
  cost_to_value:
    label: Construction cost, to the value on completion
    type: percent
    when: stated(construction_cost)
    formula: construction_cost / (asset_value + net_investment)
    plausible: 10% <= x <= 250%
    <<: *own
  rent_to_value:
    label: The rent roll, to the asset value
    type: percent
    when: given(tenants)
    formula: sum(tenants.passing_rent) / asset_size
    plausible: x <= 25%
    <<: *own
  income_to_rent:
    label: Next year's income, to the rent roll
    type: percent
    when: given(tenants) and not residential and not under_construction and given(net_operating_income)
    formula: >
      fallback(first(years.net_operating_income, order=years.year, where=years.forecast), net_operating_income)
      / sum(tenants.passing_rent)
    plausible: x <= 150%
    <<: *own
