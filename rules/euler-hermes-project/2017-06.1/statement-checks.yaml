# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the statements
description: >
  Ratios between the raw figures, each with the range that we find likely. A figure in the wrong unit, or with the wrong
  sign, takes one of them out of its range, and the case is then doubted. Zero is no slip of the unit, so it passes.
collections:
  statements:
    extends: true
    steps:
      # A year of building has no revenue to measure other flows by.
      yearly_scale:
        label: Revenue, or a low yield on the value if that is more
        type: amount
        formula: max(gross_revenue, low_yield * fallback(property_value, 0))
        <<: &own
          source: Financial risk
          basis: interpreted
          note: A check of our own on the inputs. It changes no result.
      is_trading:
        label: A year in which the property earns
        formula: not under_construction and gross_revenue > least_trading_yield * property_value
        <<: *own
      revenue_to_value:
        label: The year's revenue, to the value
        type: percent
        formula: gross_revenue / property_value
        plausible: x <= 80%
        <<: *own
      revenue_to_previous:
        label: The year's revenue, to the year before's
        type: percent
        when: fallback(previous(gross_revenue, order=year), 0) > 0 and gross_revenue > 0
        formula: gross_revenue / previous(gross_revenue, order=year)
        plausible: x >= 5%
        <<: *own
      value_to_assets:
        label: The year's value, to total assets
        type: multiple
        formula: property_value / total_assets
        plausible: 0.1 <= x <= 50
        <<: *own
      other_income_to_revenue:
        label: The year's recurring other income, to revenue
        type: percent
        when: other_income > non_recurring_income and yearly_scale > 0
        formula: (other_income - non_recurring_income) / yearly_scale
        plausible: x <= 75%
        <<: *own
      one_off_income_to_revenue:
        label: The year's non-recurring income, to revenue
        type: percent
        when: non_recurring_income > 0 and yearly_scale > 0
        formula: non_recurring_income / yearly_scale
        plausible: x >= 0.1%
        <<: *own
      expenses_to_revenue:
        label: The year's expenses, to revenue
        type: percent
        when: operating_expenses > 0 and gross_revenue > 0
        formula: operating_expenses / gross_revenue
        plausible: x >= 0.1%
        <<: *own
      expenses_to_assets:
        label: The year's expenses, to total assets
        type: percent
        formula: operating_expenses / total_assets
        plausible: x <= 100%
        <<: *own
      depreciation_to_assets:
        label: The year's depreciation, to total assets
        type: percent
        when: depreciation > 0
        formula: depreciation / total_assets
        plausible: 0.006% <= x <= 25%
        <<: *own
      interest_to_debt:
        label: The year's interest, to its debt
        type: percent
        when: interest_expense > 0 and debt > equity_like_debt
        formula: interest_expense / (debt - equity_like_debt)
        plausible: x >= 0.05%
        <<: *own
      interest_to_assets:
        label: The year's interest, to total assets
        type: percent
        formula: interest_expense / total_assets
        plausible: x <= 25%
        <<: *own
      principal_to_debt:
        label: The year's principal, to its opening debt
        type: percent
        when: principal > 0
        formula: principal / (debt - equity_like_debt + principal)
        plausible: x >= 0.1%
        <<: *own
      principal_to_assets:
        label: The year's principal, to total assets
        type: percent
        formula: principal / total_assets
        plausible: x <= 100%
        <<: *own
      debt_to_assets:
        label: The year's debt, to total assets
        type: percent
        when: debt > 0
        formula: debt / total_assets
        plausible: 0.2% <= x <= 250%
        <<: *own
      capital_to_assets:
        label: The year's equity and debt, to total assets
        type: percent
        formula: (equity + debt) / total_assets
        plausible: 25% <= x <= 108%
        <<: *own
      cash_to_assets:
        label: The year's cash, to total assets
        type: percent
        formula: cash / total_assets
        plausible: x <= 100%
        <<: *own
      cash_to_value:
        label: The year's cash, to the value
        type: percent
        when: is_trading
        formula: cash / property_value
        plausible: x <= 40%
        <<: *own
      adjustment_to_value:
        label: Size of the year's adjustment to assets, to the value
        type: percent
        when: asset_adjustment != 0
        formula: abs(asset_adjustment) / property_value
        plausible: 0.02% <= x <= 100%
        <<: *own
      written_up_assets_to_value:
        label: Assets after a write-up, to the value and cash
        type: percent
        when: asset_adjustment > 0
        formula: adjusted_assets / (property_value + cash)
        plausible: x <= 110%
        <<: *own
      window_dressing_to_assets:
        label: The year's window dressing, to total assets
        type: percent
        when: window_dressing > 0
        formula: window_dressing / total_assets
        plausible: 0.02% <= x <= 40%
        <<: *own
      cash_flow_to_value:
        label: Size of the year's operating cash flow, to the value
        type: percent
        formula: abs(operating_cash_flow) / property_value
        plausible: x <= 50%
        <<: *own
      cash_flow_above_ebitda:
        label: The year's operating cash flow above EBITDA, to revenue
        type: percent
        when: is_trading
        formula: (operating_cash_flow - ebitda - non_recurring_income) / yearly_scale
        plausible: x <= 60%
        <<: *own
      investing_to_value:
        label: Size of the year's investing cash flow, to the value
        type: percent
        when: investing_cash_flow != 0
        formula: abs(investing_cash_flow) / property_value
        plausible: 0.01% <= x <= 300%
        <<: *own
      unexplained_cash_flow:
        label: The year's three cash flows less the change in cash, to the value
        type: percent
        when: given(financing_cash_flow) and given(previous(cash, order=year))
        formula: (free_cash_flow + financing_cash_flow - cash + previous(cash, order=year)) / property_value
        plausible: -15% <= x <= 15%
        <<: *own
      shows_a_sale:
        label: The value fell with a large inflow from investing
        formula: >
          investing_cash_flow > least_sale * property_value
          and fallback(previous(property_value, order=year) > property_value, false)
        <<: *own
    flags:
      investing_inflow_without_a_sale:
        <<: *own
        kind: doubt
        when: investing_cash_flow > 0 and not shows_a_sale
        for: statements.investing_cash_flow
        message: The investing cash flow of {investing_cash_flow} is an inflow, yet the value shows no sale. Its sign may be wrong.

steps:
  best_revenue_to_value:
    label: The best year's revenue, to the value
    type: percent
    when: given(statements) and not under_construction and any(statements.gross_revenue > 0)
    formula: max(statements.revenue_to_value)
    plausible: x >= 0.5%
    <<: *own
  # The rest check the amounts through the cycle, where a case gives them in place of statements.
  given_revenue_to_value:
    label: Revenue, to the value
    type: percent
    when: stated(gross_revenue) and not under_construction
    formula: gross_revenue / property_value
    plausible: 0.5% <= x <= 80%
    <<: *own
  given_ebitda_to_revenue:
    label: Size of EBITDA, to revenue
    type: percent
    when: stated(ebitda) and gross_revenue > 0 and not under_construction
    formula: abs(ebitda) / gross_revenue
    plausible: 0.5% <= x <= 150%
    <<: *own
  given_ebitda_to_value:
    label: EBITDA, to the value
    type: percent
    when: stated(ebitda) and ebitda > 0
    formula: ebitda / property_value
    plausible: 0.1% <= x <= 30%
    <<: *own
  given_ebit_to_ebitda:
    label: EBIT, to EBITDA
    type: percent
    when: stated(ebit) and ebitda > 0
    formula: ebit / ebitda
    plausible: x <= 100%
    <<: *own
  given_value_to_assets:
    label: The value, to adjusted assets
    type: multiple
    when: stated(adjusted_assets)
    formula: property_value / adjusted_assets
    plausible: 0.1 <= x <= 50
    <<: *own
  given_capital_to_assets:
    label: Capital employed, to adjusted assets
    type: percent
    when: stated(economic_capital) or stated(net_debt)
    formula: capital_employed / adjusted_assets
    plausible: 40% <= x <= 108%
    <<: *own
  given_debt_to_value:
    label: Size of net debt, to the value
    type: percent
    when: stated(net_debt) and net_debt != 0
    formula: abs(net_debt) / property_value
    plausible: 0.2% <= x <= 250%
    <<: *own
  given_interest_to_debt:
    label: Interest, to net debt
    type: percent
    when: stated(interest_expense) and interest_expense > 0 and abs(net_debt) > low_debt * fallback(property_value, 0) and net_debt != 0
    formula: interest_expense / net_debt
    plausible: 0.1% <= x <= 30%
    <<: *own
  given_ebitda_to_interest:
    label: EBITDA, to interest
    type: multiple
    when: stated(interest_expense) and interest_expense > 0
    formula: ebitda / interest_expense
    plausible: x <= 200
    <<: *own
  given_principal_to_interest:
    label: Principal, to interest
    type: multiple
    when: stated(principal) and principal > 0 and interest_expense > 0
    formula: principal / interest_expense
    plausible: 0.02 <= x <= 100
    <<: *own
  given_cash_flow_to_ebitda:
    label: Free cash flow, to EBITDA
    type: percent
    when: stated(free_cash_flow) and ebitda > 0
    formula: free_cash_flow / ebitda
    plausible: x <= 250%
    <<: *own
  given_cash_flow_to_service:
    label: Free cash flow, to debt service
    type: multiple
    when: stated(free_cash_flow) and given(dscr)
    formula: dscr
    plausible: x <= 200
    <<: *own
