# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Runs of the cash-flow model
description: The rating case, each scenario and the Monte Carlo run give the model the same project.
steps:
  projection:
    label: Projection of the rating case
    plugin: property_projection
    with: &project
      horizon: horizon
      leases:
        rent: leases.rent
        unexpired_years: leases.unexpired_years
        indexation: leases.indexation if leases.rent > 0 else 0
        fixed_uplift: leases.fixed_uplift
        market_rent: leases.market_rent
        void_years: leases.void_months / 12
        letting_cost: leases.market_rent * letting_cost
      loans:
        balance: loans.balance
        floats: not given(loans.fixed_rate)
        rate: loans.fixed_rate if given(loans.fixed_rate) else loans.margin
        reference_cap: loans.reference_cap
        reference_floor: loans.reference_floor
        is_annuity: loans.repayment == "annuity"
        amortisation_years: na if loans.repayment == "bullet" else loans.amortisation_years
        years_to_maturity: loans.years_to_maturity
        refinancing_margin: loans.refinancing_margin if loans.refinanced else na
      works: {year: works.year, cost: works.cost}
      rent_change: rent_change
      vacancy: vacancy
      inflation: inflation
      real_rent_growth: real_rent_growth
      reference_rate: reference_rate
      operating_costs: operating_costs
      capex: capex
      other_outflow: other_outflow
      market_value: market_value
      value_growth: value_growth
      cash: cash
      refinancing_ltv: refinancing_ltv
    source: &source Stress scenario analysis
    basis: interpreted
    note: &own_model >
      The text calls for a rating case and its stresses, and describes no model. Ours is yearly. Space is let again at
      the market rent, a refinanced loan floats, and surplus cash is paid out.
  simulation:
    label: Monte Carlo run
    plugin: property_simulation
    with:
      <<: *project
      drivers: {name: drivers.name, volatility: drivers.volatility, persistence: drivers.persistence}
      correlations: {name: driver_pairs.name, correlation: driver_pairs.correlation}
      events:
        probability: standard_events.probability
        lost_rent: standard_events.lost_rent
        years: standard_events.years
        cost: standard_events.cost
      further_events:
        probability: events.probability
        lost_rent: events.lost_rent
        years: events.years if events.lost_rent > 0 else 0
        cost: events.cost
      paths: paths
      seed: seed
      tail: range_tail
    source: *source
    basis: interpreted
    note: >
      The text names the method and no distributions. Our drivers take correlated normal steps and drift back to the
      rating case. Events strike independently of them.
  lowest_dscr: {<<: &published {source: *source, basis: published}, label: Lowest DSCR, formula: min(projected_years.dscr)}
  lowest_interest_cover: {<<: *published, label: Lowest interest cover, formula: min(projected_years.interest_cover)}
  highest_ltv: {<<: *published, label: Highest LTV, formula: max(projected_years.ltv)}
  total_shortfall:
    label: Total shortfall
    formula: sum(projected_years.shortfall)
    <<: &own_measure
      source: *source
      basis: interpreted
      note: The text weighs debt cover and refinancing under stress, and names no measure of a gap. This one is ours.
  refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(projected_years.refinancing_gap)}

collections:
  projected_years:
    label: Years of the rating case
    from: projection.years
    key: year
    source: *source
    # Under a scenario, `projection` is that scenario's own.
    steps: &by_year
      year: {<<: *published, label: Year, formula: projection.years.year}
      rent: {<<: *published, label: Rent, formula: projection.years.rent}
      ebitda: {<<: *published, label: EBITDA, formula: projection.years.ebitda}
      free_cash_flow: {<<: *published, label: Free cash flow, formula: projection.years.free_cash_flow}
      interest: {<<: *published, label: Interest, formula: projection.years.interest}
      principal: {<<: *published, label: Principal, formula: projection.years.principal}
      debt_service: {<<: *published, label: Debt service, formula: interest + principal}
      has_debt: {<<: *published, label: Opens with debt, formula: projection.years.has_debt}
      shortfall: {<<: *own_measure, label: Shortfall, formula: 'max(debt_service - free_cash_flow, 0) if has_debt else 0'}
      debt: {<<: *published, label: Closing debt, formula: projection.years.debt}
      value: {<<: *published, label: Market value, formula: projection.years.value}
      refinancing_gap: {<<: *own_measure, label: Refinancing gap, formula: projection.years.refinancing_gap}
      dscr: {<<: *published, label: DSCR, formula: projection.years.dscr}
      interest_cover: {<<: *published, label: EBITDA interest cover, formula: projection.years.interest_cover}
      ltv: {<<: *published, label: LTV, formula: projection.years.ltv}

  standard_scenarios:
    extends: true
    steps:
      projection: &stressed
        label: Projection of the scenario
        plugin: property_projection
        with:
          <<: *project
          from_year: from_year
          market_rent_change: market_rent_change
          vacancy_change: vacancy_change
          rate_change: rate_change
          inflation_change: inflation_change
          cost_change: cost_change
          capex_change: capex_change
          value_change: value_change
          lost_rent: lost_rent
          lost_rent_years: lost_rent_years
        source: *source
        basis: interpreted
        note: *own_model
      lowest_dscr: {<<: *published, label: Lowest DSCR, formula: min(standard_scenario_years.dscr)}
      lowest_interest_cover: {<<: *published, label: Lowest interest cover, formula: min(standard_scenario_years.interest_cover)}
      highest_ltv: {<<: *published, label: Highest LTV, formula: max(standard_scenario_years.ltv)}
      total_shortfall: {<<: *own_measure, label: Total shortfall, formula: sum(standard_scenario_years.shortfall)}
      refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(standard_scenario_years.refinancing_gap)}
  standard_scenario_years:
    label: Years of the standard scenarios
    from: standard_scenarios.projection.years
    key: year
    source: *source
    steps:
      <<: *by_year
      scenario: {<<: *published, label: Scenario, formula: standard_scenarios.name}

  scenarios:
    extends: true
    steps:
      projection: *stressed
      lowest_dscr: {<<: *published, label: Lowest DSCR, formula: min(scenario_years.dscr)}
      lowest_interest_cover: {<<: *published, label: Lowest interest cover, formula: min(scenario_years.interest_cover)}
      highest_ltv: {<<: *published, label: Highest LTV, formula: max(scenario_years.ltv)}
      total_shortfall: {<<: *own_measure, label: Total shortfall, formula: sum(scenario_years.shortfall)}
      refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(scenario_years.refinancing_gap)}
  scenario_years:
    label: Years of the case's own scenarios
    from: scenarios.projection.years
    key: year
    source: *source
    steps:
      <<: *by_year
      scenario: {<<: *published, label: Scenario, formula: scenarios.name}
