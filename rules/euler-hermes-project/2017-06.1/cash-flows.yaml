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
        name: loans.name if given(loans.name) else na
        rank: loans.rank
        balance: loans.balance
        floats: not given(loans.fixed_rate)
        rate: loans.fixed_rate if given(loans.fixed_rate) else loans.margin
        reference_cap: loans.reference_cap
        reference_floor: loans.reference_floor
        is_annuity: loans.repayment == "annuity"
        amortisation_years: na if loans.repayment == "bullet" else loans.amortisation_years
        years_to_maturity: loans.years_to_maturity
        refinancing_margin: loans.refinancing_margin if loans.refinanced else na
        refinancing_ltv: loans.refinancing_ltv
        interest_only_years: loans.interest_only_years
        capitalised_years: loans.capitalised_years
        min_dscr: loans.min_dscr
        min_interest_cover: loans.min_interest_cover
        max_ltv: loans.max_ltv
      drawdowns: {loan: drawdowns.loan, year: drawdowns.year, amount: drawdowns.amount}
      works: {year: works.year, cost: works.cost, paid_by_owners: works.paid_by_owners, added_value: works.added_value}
      building_years: building_years
      works_reserve: works_reserve
      debt_service_reserve: debt_service_reserve
      reserve_target: reserve_target
      reserve_rank: reserve_rank
      cash_sweep: cash_sweep
      rent_change: rent_change
      vacancy: vacancy
      inflation: inflation
      real_rent_growth: real_rent_growth
      reference_rate: reference_rate + reference_rate_change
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
      the market rent, a refinanced loan floats, tranches are paid by rank, and surplus cash that no reserve or sweep
      takes is paid out. Works that are funded in advance stay out of the DSCR. Works and costs that nothing funds fall on
      the most junior tranche, up to what it is owed, and then on the next.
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
  lowest_dscr:
    label: Lowest DSCR
    formula: min(projected_years.dscr)
    <<: &modelled
      source: *source
      basis: interpreted
      note: The text asks how cash flows and debt cover fare under stress, and gives no way to project them. This comes from our model.
  lowest_interest_cover: {<<: *modelled, label: Lowest interest cover, formula: min(projected_years.interest_cover)}
  highest_ltv: {<<: *modelled, label: Highest LTV, formula: max(projected_years.ltv)}
  total_shortfall:
    label: Total shortfall
    formula: sum(projected_years.shortfall)
    <<: &own_measure
      source: *source
      basis: interpreted
      note: The text weighs debt cover and refinancing under stress, and names no measure of a gap. This one is ours.
  refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(projected_years.refinancing_gap)}
  total_unfunded:
    <<: *own_measure
    label: Part of the shortfall that is works or costs with no funding
    formula: sum(max(-projected_years.available_cash, 0), where=projected_years.has_debt)
  total_unpaid: {<<: *own_measure, label: Shortfall after the reserve, when: has_reserve, formula: sum(projected_years.unpaid)}
  first_breach_year: {<<: *modelled, label: First year of a covenant breach, type: integer, when: has_covenants, formula: 'min(projected_years.year, where=projected_years.in_breach)'}
  total_swept: {<<: *modelled, label: Debt prepaid by the sweep, when: cash_sweep > 0, formula: sum(projected_years.swept)}

collections:
  projected_years:
    label: Years of the rating case
    from: projection.years
    key: year
    source: *source
    # Under a scenario, `projection` is that scenario's own.
    steps: &by_year
      year: {<<: *modelled, label: Year, formula: projection.years.year}
      rent: {<<: *modelled, label: Rent, formula: projection.years.rent}
      ebitda: {<<: *modelled, label: EBITDA, formula: projection.years.ebitda}
      free_cash_flow: {<<: *modelled, label: Free cash flow, formula: projection.years.free_cash_flow}
      interest: {<<: *modelled, label: Interest, formula: projection.years.interest}
      principal: {<<: *modelled, label: Principal, formula: projection.years.principal}
      debt_service: {<<: *modelled, label: Debt service, formula: interest + principal}
      has_debt: {<<: *modelled, label: Opens with debt, formula: projection.years.has_debt}
      has_service: {<<: *modelled, label: A payment falls due, formula: projection.years.has_service}
      works_funding: {<<: *modelled, label: Works paid from their reserve, formula: projection.years.works_funding}
      available_cash: {<<: *modelled, label: Cash for debt service, formula: free_cash_flow + works_funding}
      shortfall: {<<: *own_measure, label: Shortfall, formula: 'max(debt_service - available_cash, 0) if has_debt else 0'}
      unpaid: {<<: *own_measure, label: Shortfall after the reserve, formula: projection.years.unpaid}
      drawn: {<<: *modelled, label: Drawn, formula: projection.years.drawn}
      capitalised_interest: {<<: *modelled, label: Interest added to debt, formula: projection.years.capitalised_interest}
      works_reserve: {<<: *modelled, label: Works reserve, formula: projection.years.works_reserve}
      debt_service_reserve: {<<: *modelled, label: Debt service reserve, formula: projection.years.debt_service_reserve}
      in_breach: {<<: *modelled, label: Covenant breached, formula: projection.years.in_breach}
      swept: {<<: *modelled, label: Swept, formula: projection.years.swept}
      paid_out: {<<: *modelled, label: Paid to the owners, formula: projection.years.paid_out}
      debt: {<<: *modelled, label: Closing debt, formula: projection.years.debt}
      value: {<<: *modelled, label: Market value, formula: projection.years.value}
      refinancing_gap: {<<: *own_measure, label: Refinancing gap, formula: projection.years.refinancing_gap}
      dscr: {<<: *modelled, label: DSCR, formula: projection.years.dscr}
      interest_cover: {<<: *modelled, label: EBITDA interest cover, formula: projection.years.interest_cover}
      ltv: {<<: *modelled, label: LTV, formula: projection.years.ltv}
  tranches:
    label: Tranches in the rating case
    description: A tranche's cover and LTV count the debt that ranks with or before it.
    from: projection.tranches
    source: *source
    steps: &by_tranche
      name: {<<: *modelled, label: Tranche, formula: projection.tranches.name}
      rank: {<<: *modelled, label: Rank, formula: projection.tranches.rank}
      lowest_dscr: {<<: *modelled, label: Lowest DSCR, formula: projection.tranches.lowest_dscr}
      lowest_interest_cover: {<<: *modelled, label: Lowest interest cover, formula: projection.tranches.lowest_interest_cover}
      highest_ltv: {<<: *modelled, label: Highest LTV, formula: projection.tranches.highest_ltv}
      total_unpaid: {<<: *own_measure, label: Shortfall after any reserve, formula: projection.tranches.total_unpaid}
      refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: projection.tranches.refinancing_gap}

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
          lost_rent_from: lost_rent_from
        source: *source
        basis: interpreted
        note: *own_model
      lowest_dscr: {<<: *modelled, label: Lowest DSCR, formula: min(standard_scenario_years.dscr)}
      lowest_interest_cover: {<<: *modelled, label: Lowest interest cover, formula: min(standard_scenario_years.interest_cover)}
      highest_ltv: {<<: *modelled, label: Highest LTV, formula: max(standard_scenario_years.ltv)}
      total_shortfall: {<<: *own_measure, label: Total shortfall, formula: sum(standard_scenario_years.shortfall)}
      refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(standard_scenario_years.refinancing_gap)}
      total_unpaid:
        <<: *own_measure
        label: After the reserve
        when: any(standard_scenario_years.debt_service_reserve > 0 or standard_scenario_years.unpaid < standard_scenario_years.shortfall)
        formula: sum(standard_scenario_years.unpaid)
      first_breach_year: {<<: *modelled, label: First breach, type: integer, formula: 'min(standard_scenario_years.year, where=standard_scenario_years.in_breach)'}
  standard_scenario_years:
    label: Years of the standard scenarios
    from: standard_scenarios.projection.years
    key: year
    source: *source
    steps:
      <<: *by_year
      scenario: {<<: *modelled, label: Scenario, formula: standard_scenarios.name}
  standard_scenario_tranches:
    label: Tranches in the standard scenarios
    from: standard_scenarios.projection.tranches
    source: *source
    steps:
      <<: *by_tranche
      scenario: {<<: *modelled, label: Scenario, formula: standard_scenarios.name}

  scenarios:
    extends: true
    steps:
      projection: *stressed
      lowest_dscr: {<<: *modelled, label: Lowest DSCR, formula: min(scenario_years.dscr)}
      lowest_interest_cover: {<<: *modelled, label: Lowest interest cover, formula: min(scenario_years.interest_cover)}
      highest_ltv: {<<: *modelled, label: Highest LTV, formula: max(scenario_years.ltv)}
      total_shortfall: {<<: *own_measure, label: Total shortfall, formula: sum(scenario_years.shortfall)}
      refinancing_gap: {<<: *own_measure, label: Largest refinancing gap, formula: max(scenario_years.refinancing_gap)}
      total_unpaid:
        <<: *own_measure
        label: After the reserve
        when: any(scenario_years.debt_service_reserve > 0 or scenario_years.unpaid < scenario_years.shortfall)
        formula: sum(scenario_years.unpaid)
      first_breach_year: {<<: *modelled, label: First breach, type: integer, formula: 'min(scenario_years.year, where=scenario_years.in_breach)'}
  scenario_years:
    label: Years of the case's own scenarios
    from: scenarios.projection.years
    key: year
    source: *source
    steps:
      <<: *by_year
      scenario: {<<: *modelled, label: Scenario, formula: scenarios.name}
  scenario_tranches:
    label: Tranches in the case's own scenarios
    from: scenarios.projection.tranches
    source: *source
    steps:
      <<: *by_tranche
      scenario: {<<: *modelled, label: Scenario, formula: scenarios.name}
