# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial statements
collections:
  statements:
    label: Statements
    description: A row for each year. Give three to five audited years, and the business plan.
    key: year
    unique: true
    optional: true
    source: Financial risk
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, better: neither, source: Financial risk}
      forecast: {label: From the business plan, type: boolean, better: neither, source: Financial risk}
      gross_revenue: &amount {label: Gross revenue, type: amount, range: x >= 0, better: higher, source: Financial risk}
      other_income: {<<: *amount, label: Other operating income, description: Leave out revaluations., default: 0, better: higher}
      operating_expenses: {<<: *amount, label: Operating expenses before depreciation, better: lower}
      non_recurring_income: {<<: *amount, label: Non-recurring part of revenue and other income, default: 0, better: lower}
      non_recurring_expenses: {<<: *amount, label: Non-recurring part of operating expenses, default: 0, better: higher}
      depreciation: {<<: *amount, label: Recurring depreciation and amortisation, better: lower}
      interest_expense: {<<: *amount, label: Interest expense, better: lower}
      principal: {<<: *amount, label: Principal repaid, description: Leave out what was refinanced., better: lower}
      total_assets: {<<: *amount, label: Total assets, range: x > 0, better: neither}
      equity: {label: Reported equity, type: amount, better: higher, source: Financial risk}
      asset_adjustment:
        label: Adjustment to the value of assets
        description: Negative for assets that cannot be recovered. It changes equity by as much.
        type: amount
        default: 0
        better: higher
        source: Financial risk
      window_dressing:
        <<: *amount
        label: Window dressing
        description: What deals around the balance sheet date added to both assets and liabilities. Give debt and cash without it.
        default: 0
        better: neither
      equity_like_debt: {<<: *amount, label: Debt that counts as equity, description: Such as subordinated loans from the owners., default: 0, better: higher}
      debt: {<<: *amount, label: Financial debt, description: Include any that counts as equity., better: lower}
      cash: {<<: *amount, label: Cash, better: higher}
      property_value: {<<: *amount, label: Market value of the property, range: x > 0, better: higher}
      operating_cash_flow:
        label: Operating cash flow
        description: Before interest. Add interest back if the statement deducts it here. One-off items stay in unless you take them out.
        type: amount
        better: higher
        source: Cash flow and earnings
      investing_cash_flow: {label: Investing cash flow, description: Negative for an outflow., type: amount, better: higher, source: Cash flow and earnings}
      financing_cash_flow: {label: Financing cash flow, description: Negative for an outflow., type: amount, optional: true, derive: na, better: neither, source: Cash flow and earnings}
    steps:
      ebitda:
        label: EBITDA
        formula: gross_revenue + other_income - operating_expenses - non_recurring_income + non_recurring_expenses
        source: Financial risk
        basis: interpreted
        note: The text takes out non-recurring items, and gives no formula. We start from revenue and other income, less operating expenses.
      ebit: {label: EBIT, formula: ebitda - depreciation, source: Appendix 2, basis: published}
      adjusted_assets:
        label: Adjusted total assets
        formula: total_assets + asset_adjustment - window_dressing
        range: x > 0
        source: Financial risk
        basis: interpreted
        note: The text corrects for window dressing and for assets that cannot be recovered, and gives no formula. This one is ours.
      economic_capital:
        label: Economic capital
        formula: equity + asset_adjustment + equity_like_debt
        source: Appendix 2
        basis: interpreted
        note: The text says only that it is adjusted equity. We add the adjustment to assets, and debt that the analyst counts as equity.
      net_debt:
        label: Net debt
        formula: debt - equity_like_debt - cash
        source: Appendix 2
        basis: interpreted
        note: The text does not define it. We take financial debt, less cash and less what counts as equity.
      free_cash_flow:
        label: Free cash flow
        formula: operating_cash_flow + investing_cash_flow
        source: Cash flow and earnings
        basis: interpreted
        note: We take it before interest, since the DSCR has interest in its denominator and would count it twice.
    flags:
      investing_inflow:
        when: investing_cash_flow > 0
        for: statements.investing_cash_flow
        message: Investing brings cash in, which raises free cash flow and the DSCR. Spending must be written as negative.
        source: Cash flow and earnings
        basis: interpreted
        note: The text has no such warning. It is ours, and changes no rating.
    requirements:
      equity_like_debt_is_debt:
        require: equity_like_debt <= debt
        for: [statements.net_debt]
        message: equity_like_debt is a part of debt, so it cannot be larger
        source: Appendix 2
      one_offs_are_parts:
        require: non_recurring_income <= gross_revenue + other_income and non_recurring_expenses <= operating_expenses
        for: [statements.ebitda]
        message: a non-recurring amount is a part of the income or expenses given, so it cannot be larger
        source: Financial risk
      equity_within_assets:
        require: equity <= total_assets
        for: [statements.economic_capital]
        message: equity exceeds total_assets; check that both are in the same unit
        source: Appendix 2

# The amounts behind the ratios through the cycle. A case with no statements can give them directly.
inputs:
  gross_revenue:
    label: Gross revenue
    range: x >= 0
    derive: mean(statements.gross_revenue)
    better: higher
    <<: &period_mean
      type: amount
      source: Financial risk
      basis: interpreted
      note: The text measures ratios through the cycle, and gives no method. We take the ratio of the means over all the years listed.
  ebitda: {<<: *period_mean, label: EBITDA, derive: mean(statements.ebitda), better: higher}
  ebit: {<<: *period_mean, label: EBIT, derive: mean(statements.ebit), better: higher}
  adjusted_assets: {<<: *period_mean, label: Adjusted total assets, range: x > 0, derive: mean(statements.adjusted_assets), better: neither}
  economic_capital: {<<: *period_mean, label: Economic capital, derive: mean(statements.economic_capital), better: higher}
  net_debt: {<<: *period_mean, label: Net debt, derive: mean(statements.net_debt), better: lower}
  property_value: {<<: *period_mean, label: Mean market value of the property, range: x > 0, derive: mean(statements.property_value), better: higher}
  free_cash_flow: {<<: *period_mean, label: Free cash flow, derive: mean(statements.free_cash_flow), better: higher}
  interest_expense: {<<: *period_mean, label: Interest expense, range: x >= 0, derive: mean(statements.interest_expense), better: lower}
  principal: {<<: *period_mean, label: Principal repaid, range: x >= 0, derive: mean(statements.principal), better: lower}

flags:
  short_history:
    when: given(statements) and not under_construction and count(statements, where=not statements.forecast) < least_past_years
    for: financial_risk
    message: A completed property is usually judged on at least {least_past_years} past years of statements.
    source: Financial risk
