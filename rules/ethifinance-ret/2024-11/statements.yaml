# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial statements
collections:
  years:
    label: Years
    description: A forecast for each remaining year of the debt. Past years serve only for vacancy.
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
      is_near:
        label: Among the next forecast years
        formula: forecast and rank(-year, by=forecast) <= forecast_years_kept
        source: §3.2.1.3
        basis: published
      invested:
        label: Investment less divestment to date
        formula: running_sum(net_investment if forecast else 0, order=year)
        source: §3.2.1.3
        basis: interpreted
        note: The valuation moves by what is invested or sold, at cost, from the year in which that happens.
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, source: §2.1.1.4}
      forecast: {label: Forecast, description: The current year is a forecast., type: boolean, source: §2.1.1.4}
      vacancy: {label: Vacancy, type: percent, range: 0% <= x <= 100%, source: §2.1.1.4}
      vacancy_outlier:
        label: Vacancy is an outlier
        description: Write true to leave a past year's vacancy out.
        type: boolean
        default: false
        source: §2.1.1.4
      net_operating_income: {label: Net operating income, type: amount, source: §3.2.1.2}
      interest_expense: {label: Gross interest expense, type: amount, range: x >= 0, source: §3.2.1.2}
      principal: {label: Scheduled principal, description: Leave out a final bullet or balloon. Write 0 for none., type: amount, range: x >= 0, source: §3.2.1.2}
      working_capital: {label: Rise in working capital, type: amount, default: 0, source: §3.2.1.2}
      maintenance_capex: {label: Maintenance capital expenditure, type: amount, range: x >= 0, source: §3.2.1.2}
      specific_outflow: {label: Other normative outflow, description: Negative for an inflow., type: amount, default: 0, source: §3.2.1.2}
      debt: {label: Debt, type: amount, range: x >= 0, source: §3.2.1.1}
      cash: {label: Cash, type: amount, range: x >= 0, source: §3.2.1.1}
      net_investment:
        label: Investment less divestment
        description: Development spending that the valuation does not yet reflect, less the value of what is sold.
        type: amount
        default: 0
        source: §3.2.1.3
    requirements:
      outlier_is_past:
        require: not (vacancy_outlier and forecast)
        for: years.counts_for_vacancy
        message: only a past year can be a vacancy_outlier
        source: §2.1.1.4
  properties:
    label: Properties
    unique: true
    default: []
    source: §3.2.1.1
    inputs:
      value: {label: Market value, type: amount, range: x > 0, source: §3.2.1.1}

inputs:
  net_operating_income:
    label: Net operating income
    type: amount
    optional: true
    derive: mean(years.net_operating_income, where=years.forecast) if any(given(years.net_operating_income)) else na
    source: §3.2.1.2
    <<: &life_of_the_debt
      basis: interpreted
      note: >
        §3.2.1.2 measures cover over the debt's remaining life, and §3.2.1.3 speaks of three years. For cover we follow
        the first, as the more specific, and take the ratio of the means over all the forecast years listed.
  interest_expense:
    label: Gross interest expense
    type: amount
    range: x >= 0
    optional: true
    derive: mean(years.interest_expense, where=years.forecast) if any(given(years.interest_expense)) else na
    source: §3.2.1.2
    <<: *life_of_the_debt
  principal:
    label: Scheduled principal a year
    type: amount
    range: x >= 0
    optional: true
    derive: mean(years.principal, where=years.forecast) if any(given(years.principal)) else na
    source: §3.2.1.2
    <<: *life_of_the_debt
  cash_flow:
    label: Cash flow for debt service
    description: Net operating income, less working capital, maintenance spending and other normative outflows.
    type: amount
    derive: >
      net_operating_income
      - mean(years.working_capital + years.maintenance_capex + years.specific_outflow, where=years.forecast)
    source: §3.2.1.2
    <<: *life_of_the_debt
  debt:
    label: Debt
    type: amount
    range: x >= 0
    derive: mean(years.debt, where=years.is_near) if any(given(years.debt)) else na
    source: §3.2.1.3
    <<: &next_three_years
      basis: interpreted
      note: Loan to value is the ratio of the means over the first three forecast years.
  cash:
    label: Cash
    type: amount
    range: x >= 0
    derive: mean(years.cash, where=years.is_near) if any(given(years.cash)) else na
    source: §3.2.1.1
    <<: *next_three_years
  asset_value:
    label: Market value of the assets
    description: The latest outside valuation. Before delivery, the value expected on completion.
    type: amount
    range: x > 0
    derive: sum(properties.value) if given(properties) else na
    source: §3.2.1.1
  valuation_discount:
    label: Discount on the valuation
    description: For a valuer of doubtful standing.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    source: §3.2.1.1
  net_investment:
    label: Investment less divestment since the valuation
    type: amount
    derive: mean(years.invested, where=years.is_near) if any(years.is_near) else 0
    source: §3.2.1.3

flags:
  short_forecast:
    when: count(years, where=years.forecast) < forecast_years_kept
    for: [years.debt, years.net_operating_income]
    message: Fewer than {forecast_years_kept} years are forecast. That is enough only if the debt ends sooner.
    source: §3.2.1.2, §3.2.1.3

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
