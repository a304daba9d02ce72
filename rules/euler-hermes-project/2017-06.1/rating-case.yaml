# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Rating case
description: The analyst's own forecast. Scenarios, break-evens and the Monte Carlo run all depart from it.
inputs:
  horizon:
    label: Years projected
    type: integer
    range: 1 <= x <= 100
    derive: max(shortest_horizon, max(loans.years_to_maturity) + 1) if count(loans) > 0 else shortest_horizon
    replaceable: true
    better: neither
    source: &source Stress scenario analysis
    basis: interpreted
    note: The text sets no horizon. We run at least a year past the last maturity, so that every refinancing is tested.
  rent_change:
    label: Change in all rents
    description: At once and for good, under running leases too. The break-even rent varies this.
    type: percent
    range: -100% <= x <= 900%
    default: 0%
    better: higher
    plausible: -60% <= x <= 5%
    source: *source
  vacancy:
    label: Vacancy
    description: The share of rent lost each year, on top of the months empty after each listed lease ends.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    plausible: x <= 60%
    source: *source
  inflation: {label: Inflation, type: percent, range: -10% <= x <= 50%, better: neither, plausible: 0% <= x <= 15%, source: *source}
  reference_rate:
    label: Reference interest rate
    description: Today's. Floating and refinanced loans pay it before their margin.
    type: percent
    range: -10% <= x <= 100%
    better: lower
    plausible: -0.75% <= x <= 15%
    source: *source
  reference_rate_change:
    label: Change in the reference rate, in points
    description: At once and for good. The break-even rate varies this, so that today's margins stay as they are.
    type: percent
    range: -110% <= x <= 110%
    default: 0%
    better: lower
    plausible: -0.5% <= x <= 15%
    source: *source
  building_years:
    label: Years until the property is in use
    description: Operating costs, recurring capex, other outflow and the tests of cover start after them.
    type: integer
    range: 0 <= x <= 99
    default: 0
    better: neither
    plausible: x <= 8
    source: Operational risks
  real_rent_growth:
    label: Yearly growth of market rents above inflation
    type: percent
    range: -25% <= x <= 25%
    default: 0%
    better: higher
    plausible: -8% <= x <= 4%
    source: *source
    basis: assumed
    note: Market rents are taken to follow inflation. Give real_rent_growth to replace this.
  value_growth:
    label: Yearly growth of the market value
    type: percent
    range: -25% <= x <= 25%
    default: 0%
    better: higher
    plausible: -15% <= x <= 8%
    source: *source
    basis: assumed
    note: The value is taken to stay as it is, even with inflation. Give value_growth to replace this.
  operating_costs: {label: Yearly operating costs that tenants do not bear, type: amount, range: x >= 0, better: lower, source: *source}
  capex: {label: Recurring yearly capital expenditure, type: amount, range: x >= 0, better: lower, source: *source}
  other_outflow:
    label: Other yearly outflow
    description: Such as income tax, which the model does not compute. Negative for an inflow.
    type: amount
    default: 0
    better: lower
    plausible: x >= 0
    source: *source
  market_value:
    label: Market value today
    description: As the property stands. What works will add to it is their added_value.
    type: amount
    range: x > 0
    derive: last(statements.property_value, order=statements.year, where=not statements.forecast) if given(statements) else na
    replaceable: true
    better: higher
    source: Appendix 2
    <<: &latest_statement
      basis: interpreted
      note: The text gives no starting point for a projection. We take the last past year of the statements.
  cash:
    label: Cash today
    description: With any reserves.
    type: amount
    range: x >= 0
    derive: last(statements.cash, order=statements.year, where=not statements.forecast) if given(statements) else na
    replaceable: true
    better: higher
    source: Appendix 2
    <<: *latest_statement

collections:
  works:
    label: Planned works
    description: One-off capital expenditure, at today's prices.
    default: []
    source: Capital structure and debt coverage
    inputs:
      name: {label: Works, type: text, optional: true, source: *source}
      year: {label: Year of the projection, description: The coming year is 1., type: integer, range: 1 <= x <= 100, better: neither, source: *source}
      cost: {label: Cost, type: amount, range: x >= 0, better: lower, source: *source}
      paid_by_owners:
        label: Amount that the owners pay in for them
        description: Count only what is committed. It does not rise with prices.
        type: amount
        range: x >= 0
        default: 0
        better: higher
        source: *source
      added_value:
        label: Market value that they add
        description: At today's values, from the end of that year.
        type: amount
        range: x >= 0
        default: 0
        better: higher
        source: *source
    flags:
      works_beyond_horizon:
        when: year > horizon
        for: works.cost
        message: Works planned after the horizon of {horizon} years are in no projection.
        source: *source
        basis: interpreted
        note: The text has no such warning. It comes from our model, and changes no rating.

flags:
  # Leases or loans show that the case means to be stressed, so any input that the model lacks is named here.
  rating_case_shortfall:
    when: (given(leases) or given(loans)) and total_shortfall > total_unfunded
    for: financial_risk
    prominent: true
    message: >
      Even the rating case leaves {total_shortfall - total_unfunded} of debt service uncovered, on our model and any stand-ins that it
      uses. That is before any debt service reserve. Weigh it in the financial risk.
    source: Financial risk, Weighting
    <<: &own_warning
      basis: interpreted
      note: The text has no such warning. It comes from our model, and changes no rating.
  rating_case_unfunded:
    when: given(leases) and given(loans) and total_unfunded > 0
    for: financial_risk
    prominent: true
    message: >
      Even the rating case leaves {total_unfunded} of works or costs unfunded, on our model and any stand-ins that it
      uses. That is a part of the shortfall, before any debt service reserve. Weigh it in the financial risk.
    source: Financial risk, Weighting
    <<: *own_warning
  rating_case_refinancing_gap:
    when: refinancing_gap > 0
    for: refinancing_gap
    message: In the rating case, lenders would leave {refinancing_gap} of maturing debt unrefinanced.
    source: Capital structure and debt coverage
    <<: *own_warning
  rating_case_breach:
    when: given(loans) and given(first_breach_year)
    for: financial_risk
    message: The rating case breaches a covenant in year {first_breach_year}, on our model and any stand-ins that it uses.
    source: Capital structure and debt coverage
    <<: *own_warning

requirements:
  building_within_horizon:
    require: building_years == 0 or building_years < horizon
    for: building_years
    message: building_years is {building_years}, so the horizon of {horizon} years holds no year in use
    source: Operational risks
