# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial statements
collections:
  years:
    label: Years
    description: A forecast for each remaining year of the debt. Past years serve for vacancy.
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
      is_latest:
        label: The last past year
        formula: not forecast and rank(year, by=forecast) == 1
        source: §3.2.1.3
        basis: interpreted
        note: We take the last past year to be the latest balance sheet.
      shows_debt:
        label: The year has debt, or does not say
        formula: >
          fallback(debt, 0) + fallback(interest_expense, 0) + fallback(principal, 0) > 0
          or not (given(debt) or given(interest_expense))
        source: §3.2.1.2
        <<: &within_the_life
          basis: interpreted
          note: A forecast year is within the debt's life if it has interest, principal or closing debt. It then counts in full.
      counts_for_cover:
        label: Within the life of the debt
        formula: forecast and (shows_debt or not any(years.forecast and years.shows_debt))
        source: §3.2.1.2
        <<: *within_the_life
      closing_debt:
        label: Debt, where the year needs or gives it
        formula: debt if is_near else fallback(debt, 0)
        source: §3.2.1.3
        basis: interpreted
        note: The text needs the debt of three forecast years. Any other year that gives none is taken to have none.
      is_part_drawn:
        label: The loan is only partly drawn
        formula: >
          is_near and year < near_peak_year
          and closing_debt + max(sum(years.net_investment, where=years.is_near) - invested, 0) < least_drawn_share * near_peak_debt
        source: §3.2.1.3
        <<: &drawn_loan
          basis: interpreted
          note: >
            A year-end at which the loan is only partly drawn would flatter the mean, so it is left out. Debt that pays
            for later investment does not make a loan partly drawn.
      counts_for_ltv:
        label: Counts for loan to value
        formula:
          - when: not given(peak_debt) or not any(years.forecast and given(years.debt))
            then: is_near
          - when: peak_debt == 0
            then: is_latest and closing_debt > 0
            basis: interpreted
            note: A loan that is repaid within the first forecast year is measured at the last past year's end.
          - when: fallback(under_construction, false) or not any(years.is_near and years.closing_debt > 0)
            then: year == peak_year
            source: §3.3
            <<: &fully_drawn
              basis: interpreted
              note: >
                A loan that is yet to be drawn in full is measured at the first year-end with its highest forecast debt.
                Cash that builds up after that does not count.
          - otherwise: is_near and closing_debt > 0 and not is_part_drawn
        source: §3.2.1.3
        basis: interpreted
        note: The text takes the next three years. One that ends with no debt has no loan to value, so it is left out of the mean.
      invested:
        label: Investment less divestment to date
        formula: running_sum(net_investment if forecast else 0, order=year)
        source: §3.2.1.3
        basis: interpreted
        note: The valuation moves by what is invested or sold, at cost, from the year in which that happens.
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, plausible: 1990 <= x <= 2100, better: neither, source: §2.1.1.4}
      forecast: {label: Forecast, description: The current year is a forecast., type: boolean, better: neither, source: §2.1.1.4}
      vacancy: {label: Vacancy, type: percent, range: 0% <= x <= 100%, better: lower, source: §2.1.1.4}
      vacancy_outlier:
        label: Vacancy is an outlier
        description: Write true to leave a past year's vacancy out.
        type: boolean
        default: false
        better: neither
        source: §2.1.1.4
      net_operating_income: {label: Net operating income, type: amount, better: higher, source: §3.2.1.2}
      interest_expense:
        label: Gross interest expense
        type: amount
        range: x >= 0
        better: lower
        accept: &joins_the_mean
          - finding: inversion
            reason: >
              The ratios are means over the debt's life. A year with a little debt or debt service joins them, and a year
              with none does not. A remnant that is small enough to be a slip is doubted.
        source: §3.2.1.2
      principal:
        label: Scheduled principal
        description: Leave out a final bullet or balloon. Write 0 for none.
        type: amount
        range: x >= 0
        better: lower
        accept: *joins_the_mean
        source: §3.2.1.2
      working_capital: {label: Rise in working capital, type: amount, default: 0, better: lower, source: §3.2.1.2}
      maintenance_capex: {label: Maintenance capital expenditure, type: amount, range: x >= 0, better: lower, source: §3.2.1.2}
      specific_outflow: {label: Other normative outflow, description: Negative for an inflow., type: amount, default: 0, better: lower, source: §3.2.1.2}
      debt: {label: Debt at the year's end, type: amount, range: x >= 0, better: lower, accept: *joins_the_mean, source: §3.2.1.1}
      cash: {label: Cash at the year's end, type: amount, range: x >= 0, better: higher, source: §3.2.1.1}
      net_investment:
        label: Investment less divestment
        description: Development spending that the valuation does not yet reflect, less the value of what is sold.
        type: amount
        default: 0
        better: higher
        source: §3.2.1.3
    flags:
      part_drawn_year:
        when: is_near and closing_debt > 0 and is_part_drawn
        for: years.is_part_drawn
        message: Debt of {debt} is only a part of the {near_peak_debt} to come, so the year is left out of loan to value.
        source: §3.2.1.3
        <<: *drawn_loan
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
      value: {label: Market value, type: amount, range: x > 0, better: higher, source: §3.2.1.1}

inputs:
  net_operating_income:
    label: Net operating income
    type: amount
    better: higher
    optional: true
    derive: mean(years.net_operating_income, where=years.counts_for_cover) if any(given(years.net_operating_income)) else na
    source: §3.2.1.2
    <<: &life_of_the_debt
      basis: interpreted
      note: >
        §3.2.1.2 measures cover over the debt's remaining life, and §3.2.1.3 speaks of three years. For cover we follow
        the first, as the more specific, and take the ratio of the means over the forecast years of that life.
  interest_expense:
    label: Gross interest expense
    type: amount
    range: x >= 0
    better: lower
    optional: true
    derive: mean(years.interest_expense, where=years.counts_for_cover) if any(given(years.interest_expense)) else na
    source: §3.2.1.2
    <<: *life_of_the_debt
  principal:
    label: Scheduled principal a year
    type: amount
    range: x >= 0
    better: lower
    optional: true
    derive: mean(years.principal, where=years.counts_for_cover) if any(given(years.principal)) else na
    source: §3.2.1.2
    <<: *life_of_the_debt
  cash_flow:
    label: Cash flow for debt service
    description: Net operating income, less working capital, maintenance spending and other normative outflows.
    type: amount
    better: higher
    derive: >
      net_operating_income
      - mean(years.working_capital + years.maintenance_capex + years.specific_outflow, where=years.counts_for_cover)
    source: §3.2.1.2
    <<: *life_of_the_debt
  debt:
    label: Debt
    description: Before delivery, the fully drawn loan.
    type: amount
    range: x >= 0
    better: lower
    derive: mean(years.debt, where=years.counts_for_ltv) if any(given(years.debt)) else na
    source: §3.2.1.3
    <<: &next_three_years
      basis: interpreted
      note: Loan to value is the ratio of the means over the year-ends with debt among the first three forecast years.
  cash:
    label: Cash
    type: amount
    range: x >= 0
    better: higher
    derive: >
      mean(years.cash if years.is_near else fallback(years.cash, 0), where=years.counts_for_ltv)
      if any(given(years.cash)) else na
    source: §3.2.1.1
    <<: *next_three_years
  asset_value:
    label: Market value of the assets
    description: The latest outside valuation. Before delivery, the value expected on completion.
    type: amount
    range: x > 0
    better: higher
    derive: sum(properties.value) if given(properties) else na
    source: §3.2.1.1
  valuation_discount:
    label: Discount on the valuation
    description: For a valuer of doubtful standing.
    type: percent
    range: 0% <= x < 100%
    plausible: x <= 50%
    better: lower
    default: 0%
    source: §3.2.1.1
  net_investment:
    label: Investment less divestment since the valuation
    type: amount
    better: higher
    derive:
      - when: any(years.net_investment != 0)
        then: fallback(mean(years.invested, where=years.counts_for_ltv), 0)
        <<: *next_three_years
      - otherwise: 0
    source: §3.2.1.3

steps:
  peak_debt:
    label: Highest forecast debt
    formula: max(years.closing_debt, where=years.forecast)
    source: §3.3
    <<: *fully_drawn
  peak_year:
    label: First year with the highest forecast debt
    formula: min(years.year, where=years.forecast and years.closing_debt == peak_debt)
    source: §3.3
    <<: *fully_drawn
  near_peak_debt:
    label: Highest debt of the next forecast years
    formula: max(years.closing_debt, where=years.is_near)
    source: §3.2.1.3
    <<: *drawn_loan
  near_peak_year:
    label: First year with the highest debt of the next forecast years
    formula: min(years.year, where=years.is_near and years.closing_debt == near_peak_debt)
    source: §3.2.1.3
    <<: *drawn_loan

flags:
  short_forecast:
    when: count(years, where=years.forecast) < forecast_years_kept
    for: [years.debt, years.net_operating_income]
    message: Fewer than {forecast_years_kept} years are forecast. That is enough only if the debt ends sooner.
    source: §3.2.1.2, §3.2.1.3
    basis: interpreted
    note: The text has no such warning. It is ours, and changes no score.

requirements:
  a_year_ends_with_debt:
    require: stated(ltv) or stated(debt) or not any(years.forecast) or any(years.counts_for_ltv)
    for: years.counts_for_ltv
    message: no year ends with debt, so there is no loan to value; give the last past year's debt and cash, or give ltv
    source: §3.2.1.3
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
