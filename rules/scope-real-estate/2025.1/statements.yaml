# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial statements
collections:
  years:
    label: Years
    description: Recent and forecast years. A ratio is that of the means over the years listed.
    key: year
    unique: true
    default: []
    source: §5.2 [57]
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, better: neither, source: '§5.2 [57]'}
      forecast: {label: Forecast, type: boolean, better: neither, source: '§5.2 [57]'}
      revenue:
        label: Revenue
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        source: Table 6
      ebitda: {label: Adjusted EBITDA, description: Recurring; before revaluations., type: amount, unit: EUR, better: higher, source: Table 7}
      interest_expense: {label: Adjusted interest, type: amount, unit: EUR, range: x >= 0, better: lower, source: Table 7}
      gross_debt: {label: Gross financial debt, type: amount, unit: EUR, range: x >= 0, better: lower, source: §9.1}
      other_debt:
        label: Other debt-like items
        description: Such as leases, pensions and the debt part of hybrids.
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        default: 0
        source: §9.1
      cash:
        label: Cash and equivalents
        type: amount
        unit: EUR
        range: x >= 0
        better: higher
        accept:
          - finding: inversion
            reason: Cash comes off both debt and assets, so it raises a loan/value that is already above 100%.
        source: §9.1
      restricted_cash: {label: Restricted part of the cash, type: amount, unit: EUR, range: x >= 0, default: 0, better: lower, source: §9.1}
      adjusted_debt:
        label: Adjusted debt
        type: amount
        unit: EUR
        better: lower
        derive: gross_debt + other_debt - (cash - restricted_cash)
        source: §9.1 [107]
        basis: assumed
        note: >
          The General Corporate Rating Methodology defines adjusted debt. We take gross debt and debt-like items, less
          unrestricted cash. Give adjusted_debt to replace this.
      total_assets: {label: Total assets, type: amount, unit: EUR, range: x > 0, better: higher, source: §9.1}
      revaluation:
        label: Market value less book value
        description: For accounts that carry property at cost.
        type: amount
        unit: EUR
        better: higher
        default: 0
        source: §5.1.2 [39]
      derivative_assets: {label: Positive value of derivatives, type: amount, unit: EUR, range: x >= 0, default: 0, better: lower, source: §9.1}
    steps:
      is_forecast: {label: Marked as a forecast, formula: given(forecast) and forecast, source: '§5.2 [57]', basis: published}
      is_recent:
        label: The last reported year, or a forecast
        formula: is_forecast or reported_years == 1 or year == max(years.year, where=not years.is_forecast)
        source: §5.2 [57]
        basis: published
      counts: {label: Counts in the means, formula: true, source: '§5.2 [57]', basis: published}
    requirements:
      restricted_cash_is_part_of_cash:
        require: restricted_cash <= cash
        for: years.restricted_cash
        message: restricted_cash of {restricted_cash} exceeds the cash of {cash}, which includes it
        source: §9.1

inputs:
  revenue:
    label: Revenue
    type: amount
    unit: EUR
    range: x > 0
    better: lower
    derive: mean(years.revenue, where=years.counts)
    source: Table 6
    <<: &period_mean
      basis: interpreted
      note: The text looks at recent and future years, and does not say how to combine them. A ratio is that of their means.
  annual_sales:
    label: Sales of the last year
    type: amount
    unit: EUR
    range: x > 0
    better: lower
    derive: last(years.revenue, order=years.year, where=not years.forecast)
    source: §5.1.2, footnote 7
  ebitda:
    label: Adjusted EBITDA
    type: amount
    unit: EUR
    better: higher
    optional: true
    derive: mean(years.ebitda, where=years.counts) if any(given(years.ebitda)) else na
    source: Table 7
    <<: *period_mean
  interest_expense:
    label: Adjusted interest
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    optional: true
    derive: mean(years.interest_expense, where=years.counts) if any(given(years.interest_expense)) else na
    source: Table 7
    <<: *period_mean
  adjusted_debt:
    label: Adjusted debt
    description: Negative for net cash.
    type: amount
    unit: EUR
    better: lower
    derive: mean(years.adjusted_debt, where=years.counts)
    source: §9.1
    <<: *period_mean
  adjusted_assets:
    label: Market value of total assets
    description: Without cash and the positive value of derivatives.
    type: amount
    unit: EUR
    range: x > 0
    better: higher
    derive: >
      mean(years.total_assets + years.revaluation - years.cash - years.derivative_assets, where=years.counts)
      - value_not_accepted
    source: §9.1
    <<: *period_mean

steps:
  value_not_accepted:
    label: Stated property value that is not accepted
    formula:
      - when: given(properties) and any(properties.value != properties.market_value)
        then: sum(properties.value - properties.market_value)
        basis: interpreted
        note: What old or weak evidence takes off the properties' value comes off total assets in every year.
      - otherwise: 0
    type: amount
    unit: EUR
    source: §5.2.1 [61]
    basis: published
