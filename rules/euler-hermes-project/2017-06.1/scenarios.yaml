# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Stress scenarios
inputs:
  rent_stress:
    label: Stress on market rents
    range: -100% < x <= 0%
    default: -15%
    better: higher
    plausible: -60% <= x <= -1%
    <<: &stand_in
      type: percent
      source: &source Stress scenario analysis
      basis: assumed
      note: The publication gives no size for any stress. Give this input to replace it.
  vacancy_stress: {<<: *stand_in, label: 'Stress on vacancy, in points', range: 0% <= x <= 100%, default: 10%, better: lower, plausible: 1% <= x <= 60%}
  rate_stress: {<<: *stand_in, label: 'Stress on the reference rate, in points', range: 0% <= x <= 50%, default: 2%, better: lower, plausible: 0.2% <= x <= 10%}
  inflation_stress:
    <<: *stand_in
    label: Stress on inflation, in points
    description: The standard scenarios move inflation both down and up by this much, so its sign does not matter.
    range: -25% <= x <= 25%
    default: -2%
    better: neither
    plausible: -10% <= x <= 10%
  cost_stress: {<<: *stand_in, label: Stress on operating costs, range: 0% <= x <= 300%, default: 20%, better: lower, plausible: 1% <= x <= 150%}
  capex_stress: {<<: *stand_in, label: Stress on capital expenditure, range: 0% <= x <= 300%, default: 50%, better: lower, plausible: 2% <= x <= 300%}
  value_stress: {<<: *stand_in, label: Stress on the market value, range: -100% < x <= 0%, default: -20%, better: higher, plausible: -70% <= x <= -1%}
  tenant_default_years:
    <<: *stand_in
    label: Years without the largest tenant's rent after its default
    type: integer
    range: 1 <= x <= 100
    default: 1
    better: lower

steps:
  defaulting_share:
    label: Share of rent that the largest tenant's default takes
    type: percent
    formula:
      - when: (passing_rent == 0 or building_years > 0) and given(full_rent) and full_rent > 0
        then: max(largest_tenant_share, top_share(leases.rent_once_let, 1, by=folded(leases.name)))
      - otherwise: largest_tenant_share
    <<: &pre_let
      source: *source
      basis: interpreted
      note: The text sizes no event. Before a property is let, we take the largest tenant by market rent, and it defaults in its first full year.
  first_let_year:
    <<: *pre_let
    label: First full year with rent
    type: integer
    formula: 1 + max(building_years, 0 if passing_rent > 0 else ceil(first(leases.unexpired_years + leases.void_months / 12, order=-leases.rent_once_let)))

collections:
  standard_scenarios:
    label: Standard scenarios
    over: scenario_shocks
    source: *source
    steps:
      from_year:
        label: First year of the shocks
        type: integer
        formula: 1
        source: *source
        basis: interpreted
        note: The text gives no timing. The standard shocks start in the coming year, which may not be the weakest.
      market_rent_change:
        label: Market rents
        formula: rent_stress if scenario_shocks(name, "rent") else 0
        <<: &shock
          source: *source
          basis: interpreted
          note: The text defines no scenario. Each of ours takes the shocks that scenario_shocks lists for it.
      vacancy_change: {<<: *shock, label: Vacancy, formula: 'vacancy_stress if scenario_shocks(name, "vacancy") else 0'}
      rate_change: {<<: *shock, label: Reference rate, formula: 'rate_stress if scenario_shocks(name, "rate") else 0'}
      inflation_change:
        <<: *shock
        label: Inflation
        formula:
          - when: scenario_shocks(name, "inflation")
            then: -abs(inflation_stress)
          - when: scenario_shocks(name, "inflation_up")
            then: abs(inflation_stress)
          - otherwise: 0
      cost_change: {<<: *shock, label: Operating costs, formula: 'cost_stress if scenario_shocks(name, "cost") else 0'}
      capex_change: {<<: *shock, label: Capital expenditure, formula: 'capex_stress if scenario_shocks(name, "capex") else 0'}
      value_change: {<<: *shock, label: Market value, formula: 'value_stress if scenario_shocks(name, "value") else 0'}
      lost_rent: {<<: *shock, label: Rent lost, formula: 'defaulting_share if scenario_shocks(name, "tenant") else 0'}
      lost_rent_years: {<<: *shock, label: Years of lost rent, formula: tenant_default_years}
      lost_rent_from: {<<: *shock, label: First year of lost rent, formula: first_let_year}
  scenarios:
    label: The case's own scenarios
    description: Each lays any mix of shocks over the rating case. They start in from_year, and stay. Rent is not lost before the property is in use.
    unique: true
    default: []
    source: *source
    inputs:
      name: {label: Scenario, type: text, source: *source}
      from_year: {label: First year of the shocks, description: The coming year is 1., type: integer, range: 1 <= x <= 100, default: 1, better: neither, source: *source}
      market_rent_change:
        label: Change in market rents
        description: It reaches each lease when that ends, and the market value at once.
        range: -100% < x <= 300%
        better: higher
        <<: &no_change {type: percent, default: 0%, source: *source}
      vacancy_change: {<<: *no_change, label: 'Change in vacancy, in points', range: -100% <= x <= 100%, better: lower}
      rate_change: {<<: *no_change, label: 'Change in the reference rate, in points', range: -50% <= x <= 50%, better: lower, plausible: -5% <= x <= 12%}
      inflation_change: {<<: *no_change, label: 'Change in inflation, in points', range: -25% <= x <= 25%, better: neither, plausible: -10% <= x <= 15%}
      cost_change: {<<: *no_change, label: Change in operating costs, range: -100% <= x <= 300%, better: lower}
      capex_change: {<<: *no_change, label: 'Change in capital expenditure, works and letting costs', range: -100% <= x <= 300%, better: lower}
      value_change: {<<: *no_change, label: Change in the market value beyond that from rents, range: -100% < x <= 300%, better: higher}
      lost_rent: {<<: *no_change, label: Share of all rent that is lost, range: 0% <= x <= 100%, better: lower}
      lost_rent_years:
        label: Years of lost rent
        description: Left out, the rent never comes back.
        type: integer
        range: 1 <= x <= 100
        optional: true
        better: lower
        source: *source
    steps:
      lost_rent_from: {<<: *shock, label: First year of lost rent, formula: 'max(from_year, building_years + 1)'}
    requirements:
      scenario_within_horizon:
        require: from_year <= horizon
        for: scenarios.from_year
        message: the scenario starts after the horizon of {horizon} years, so it would stress nothing
        source: *source
      scenario_has_a_shock:
        require: >
          market_rent_change != 0 or vacancy_change != 0 or rate_change != 0 or inflation_change != 0
          or cost_change != 0 or capex_change != 0 or value_change != 0 or lost_rent != 0
        for: scenarios.from_year
        message: the scenario changes nothing, so it would show the rating case as a stress; give it a shock
        source: *source
      lost_years_have_a_loss:
        require: lost_rent > 0 or not given(lost_rent_years)
        for: scenarios.from_year
        message: lost_rent_years needs a lost_rent
        source: *source
