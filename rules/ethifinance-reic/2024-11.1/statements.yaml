# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial statements
collections:
  years:
    label: Years
    description: Usually the last two audited years and three forecast ones. A ratio is that of the period's means.
    key: year
    unique: true
    default: []
    source: §2.1.1.4
    steps:
      counts_for_vacancy:
        label: Counts for vacancy
        formula:
          - when: forecast
            then: rank(-year, by=forecast) <= forecast_years_kept
          - otherwise: rank(year, by=forecast) <= past_years_kept and not vacancy_outlier
        source: §2.1.1.4
        basis: published
      is_latest:
        label: The latest balance sheet
        formula: year == latest_year
        source: §2.2
        <<: &latest_balance_sheet
          basis: interpreted
          note: We take the last past year to be the latest balance sheet, or the first year if none is past.
      net_debt:
        label: Debt less cash
        formula: gross_debt - fallback(cash, 0)
        source: §2.2.2
        <<: &sales_repay_debt
          basis: interpreted
          note: >
            With no asset value by year, today's value would flatter a year with less debt. Where net debt is lower than at
            the latest balance sheet by more than earnings explain, we take the property to be smaller by the same amount.
      unearned_change:
        label: Change in net debt since the latest balance sheet, beyond what earnings explain
        formula: >
          net_debt - clamp(net_debt, latest_net_debt - abs(year - latest_year) * yearly_surplus,
          latest_net_debt + abs(year - latest_year) * yearly_surplus)
        source: §2.2.2
        <<: *sales_repay_debt
      uncovered_interest:
        label: Interest and losses that the year's earnings do not pay for
        formula: max(fallback(interest_expense, 0) - ebitda, 0) if given(ebitda) else 0
        source: §2.2.2
        <<: *sales_repay_debt
      gav_behind_debt:
        label: Gross asset value behind the year's debt
        formula:
          - when: given(gav)
            then: gav
          - when: gav_is_estimated
            then: max(case.gav + min(unearned_change, 0), 0)
          - otherwise: case.gav
        source: §2.2.2
        <<: *sales_repay_debt
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, plausible: 1990 <= x <= 2100, better: neither, source: §2.1.1.4}
      forecast: {label: Forecast, description: The current year is a forecast., type: boolean, better: neither, source: §2.1.1.4}
      vacancy: {label: Vacancy, type: percent, range: 0% <= x <= 100%, plausible: x <= 50%, better: lower, source: §2.1.1.4}
      vacancy_outlier:
        label: Vacancy is an outlier
        description: Write true to leave a past year's vacancy out.
        type: boolean
        default: false
        better: neither
        source: §2.1.1.4
      ebitda: {label: EBITDA, description: Recurring; before revaluations and disposals., type: amount, unit: EUR, better: higher, source: §4.1}
      interest_expense: {label: Interest expense, type: amount, unit: EUR, range: x >= 0, better: lower, source: §2.2}
      gross_debt: {label: Gross financial debt, type: amount, unit: EUR, range: x >= 0, better: lower, source: §4.1}
      cash: {label: Cash and equivalents, type: amount, unit: EUR, range: x >= 0, better: higher, source: §4.1}
      short_term_investments: {label: Short-term investments, type: amount, unit: EUR, range: x >= 0, default: 0, better: higher, source: §4.1}
      gav:
        label: Gross asset value
        type: amount
        unit: EUR
        range: x > 0
        better: higher
        accept:
          - finding: inversion
            reason: Table 17 divides the unencumbered assets by all assets. With their amount fixed, a lower value raises that share.
        source: §4.1
      unencumbered_assets: {label: Unencumbered assets, type: amount, unit: EUR, range: x >= 0, better: higher, source: §4.1}
    requirements:
      outlier_is_past:
        require: not (vacancy_outlier and forecast)
        for: years.counts_for_vacancy
        message: only a past year can be a vacancy_outlier
        source: §2.1.1.4
      unencumbered_within_assets:
        require: not given(gav) or unencumbered_assets <= gav
        for: years.unencumbered_assets
        message: unencumbered_assets is a part of gav, so it cannot be larger
        source: §4.1

inputs:
  ebitda:
    label: EBITDA
    type: amount
    unit: EUR
    better: higher
    optional: true
    derive: mean(years.ebitda) if any(given(years.ebitda)) else na
    source: §2.2
    <<: &period_mean
      basis: interpreted
      note: The text names the years and not how to combine them. A ratio is that of the means over the years listed.
  interest_expense:
    label: Interest expense
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    optional: true
    derive: mean(years.interest_expense) if any(given(years.interest_expense)) else na
    source: §2.2
    <<: *period_mean
  gross_debt:
    label: Gross financial debt
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    derive: mean(years.gross_debt) if any(given(years.gross_debt)) else na
    source: §4.1
    <<: *period_mean
  cash:
    label: Cash and equivalents
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive: mean(years.cash) if any(given(years.cash)) else na
    source: §4.1
    <<: *period_mean
  short_term_investments:
    label: Short-term investments
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive:
      - when: given(years)
        then: mean(years.short_term_investments)
        <<: *period_mean
      - otherwise: 0
    source: §4.1
  unencumbered_assets:
    label: Unencumbered assets
    description: Property with no mortgage on it.
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive:
      - when: any(given(years.unencumbered_assets))
        then: mean(years.unencumbered_assets)
        <<: *period_mean
      - when: given(properties)
        then: sum(properties.value, where=not properties.mortgaged) / sum(properties.value) * period_gav
        basis: interpreted
        note: With no figure by year, the listed properties' unmortgaged share is taken to hold over the period.
    source: §4.1

steps:
  period_gav:
    label: Gross asset value over the period
    formula:
      - when: any(given(years.gav))
        then: mean(years.gav)
        <<: *period_mean
      - when: given(years)
        then: gav
        basis: interpreted
        note: With no asset value by year, the latest one stands for the period.
      - otherwise: gav
    source: §2.2
    basis: published
  latest_year:
    label: Year of the latest balance sheet
    formula: fallback(max(years.year, where=not fallback(years.forecast, true)), min(years.year))
    source: §2.2
    <<: *latest_balance_sheet
  latest_net_debt:
    label: Debt less cash at the latest balance sheet
    formula: max(years.net_debt, where=years.is_latest)
    source: §4.1
    <<: *sales_repay_debt
  yearly_surplus:
    label: EBITDA less interest
    formula: max(fallback(ebitda, 0) - fallback(interest_expense, 0), 0)
    source: §2.2.2
    <<: *sales_repay_debt
  gav_is_estimated:
    label: Debt is given by year, and the asset value is not
    formula: given(years) and all(given(years.gross_debt)) and not any(given(years.gav))
    source: §2.2.2
    <<: *sales_repay_debt
  gav_behind_debt:
    label: Gross asset value behind the debt
    formula: mean(years.gav_behind_debt) if gav_is_estimated else period_gav
    source: §2.2.2
    <<: *sales_repay_debt

flags:
  unusual_period:
    when: >
      (any(given(years.gross_debt)) or any(given(years.ebitda)))
      and (count(years, where=years.forecast) != forecast_years_kept
      or count(years, where=not years.forecast) != past_years_kept)
    for: [years.gross_debt, years.ebitda]
    message: The ratios span other years than the usual two past and three forecast. Record why that is the truer picture.
    source: §2.2
  gav_by_year_needed:
    when: max(abs(years.unearned_change)) > least_traded_share * gav + sum(years.uncovered_interest)
    for: years.unearned_change
    prominent: true
    message: >
      Net debt moves by more than earnings or losses explain, as when property is bought or sold, and the years give no gav.
      Capitalisation rests on our estimate of {gav_behind_debt} for the mean asset value. Give gav for each year.
    source: §2.2.2
    <<: *sales_repay_debt

requirements:
  vacancy_has_past_and_future:
    require: >
      not any(given(years.vacancy))
      or (any(years.counts_for_vacancy and years.forecast) and any(years.counts_for_vacancy and not years.forecast))
    for: years.counts_for_vacancy
    message: vacancy is half past and half forecast, so years must hold one of each; or give vacancy itself
    source: §2.1.1.4
  forecasts_follow_the_past:
    require: >
      all(years.forecast) or not any(years.forecast)
      or max(years.year, where=not years.forecast) < min(years.year, where=years.forecast)
    for: years.forecast
    message: a forecast year comes before a past one; check the years' forecast column
    source: §2.1.1.4
