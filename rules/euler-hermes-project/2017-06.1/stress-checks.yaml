# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the stresses
description: A stress that is 100 times too small, or runs the wrong way, shows the project as safer than it is.
steps:
  inflation_stress_size:
    label: Size of the stress on inflation
    type: percent
    formula: abs(inflation_stress)
    plausible: x >= 0.2%
    <<: &own
      source: Stress scenario analysis
      basis: interpreted
      note: A check of our own on the inputs. It changes no result.
  tenant_default_probability_size:
    label: Size of the chance of the largest tenant's default
    type: percent
    when: tenant_default_probability != 0
    formula: abs(tenant_default_probability)
    plausible: x >= 0.02%
    <<: *own
  damage_probability_size:
    label: Size of the chance of damage
    type: percent
    when: damage_probability != 0
    formula: abs(damage_probability)
    plausible: x >= 0.03%
    <<: *own
  damage_cost_size:
    label: Size of the cost of damage
    type: percent
    when: damage_cost != 0
    formula: abs(damage_cost)
    plausible: x >= 0.2%
    <<: *own

collections:
  scenarios:
    extends: true
    steps:
      market_rent_change_size:
        label: Size of a scenario's change in market rents
        type: percent
        when: market_rent_change != 0
        formula: abs(market_rent_change)
        plausible: x >= 1%
        <<: *own
      vacancy_change_size:
        label: Size of a scenario's change in vacancy
        type: percent
        when: vacancy_change != 0
        formula: abs(vacancy_change)
        plausible: x >= 1%
        <<: *own
      rate_change_size:
        label: Size of a scenario's change in the rate
        type: percent
        when: rate_change != 0
        formula: abs(rate_change)
        plausible: x >= 0.15%
        <<: *own
      inflation_change_size:
        label: Size of a scenario's change in inflation
        type: percent
        when: inflation_change != 0
        formula: abs(inflation_change)
        plausible: x >= 0.15%
        <<: *own
      cost_change_size:
        label: Size of a scenario's change in costs
        type: percent
        when: cost_change != 0
        formula: abs(cost_change)
        plausible: x >= 1.5%
        <<: *own
      capex_change_size:
        label: Size of a scenario's change in capex
        type: percent
        when: capex_change != 0
        formula: abs(capex_change)
        plausible: x >= 2%
        <<: *own
      value_change_size:
        label: Size of a scenario's change in value
        type: percent
        when: value_change != 0
        formula: abs(value_change)
        plausible: x >= 1%
        <<: *own
      lost_rent_size:
        label: Size of a scenario's lost rent
        type: percent
        when: lost_rent != 0
        formula: abs(lost_rent)
        plausible: x >= 1.5%
        <<: *own
    flags:
      # Rents and costs may move with inflation, and rates may fall in a slump.
      shock_helps:
        <<: *own
        kind: doubt
        when: >
          vacancy_change < 0
          or ((market_rent_change > 0 or value_change > 0) and inflation_change <= 0)
          or ((cost_change < 0 or capex_change < 0) and inflation_change >= 0)
          or (rate_change < 0 and inflation_change >= 0 and market_rent_change >= 0 and vacancy_change <= 0)
        for: scenarios.from_year
        message: A shock in this scenario helps the project. A fall in rents or value is negative, and a rise in vacancy, costs or rates is positive.
  events:
    extends: true
    steps:
      probability_size:
        label: Size of an event's yearly chance
        type: percent
        when: probability != 0
        formula: abs(probability)
        plausible: 0.03% <= x <= 50%
        <<: *own
      lost_rent_size:
        label: Size of an event's lost rent
        type: percent
        when: lost_rent != 0
        formula: abs(lost_rent)
        plausible: x >= 1.5%
        <<: *own
      cost_to_value:
        label: An event's cost, to the value once built
        type: percent
        when: cost > 0
        formula: cost / project_size
        plausible: 0.02% <= x <= 100%
        <<: *own
  driver_settings:
    extends: true
    steps:
      volatility_size:
        label: Size of a driver's volatility
        type: percent
        when: volatility != 0
        formula: abs(volatility)
        plausible: x >= 0.2%
        <<: *own
      persistence_size:
        label: Size of a driver's persistence
        type: number
        when: persistence != 0
        formula: abs(persistence)
        plausible: x >= 0.05
        <<: *own
  correlations:
    extends: true
    steps:
      correlation_size:
        label: Size of a correlation
        type: number
        when: correlation != 0
        formula: abs(correlation)
        plausible: x >= 0.01
        <<: *own
    flags:
      correlation_is_reversed:
        <<: *own
        kind: doubt
        when: given(name) and given(correlation) and abs(correlation) >= strong_correlation and correlation * driver_correlation(name) < 0
        for: correlations.correlation
        message: The correlation {name} is {correlation}, where these drivers usually move the other way. Check its sign.
