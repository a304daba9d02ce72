# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Monte Carlo run
inputs:
  paths:
    label: Paths
    type: integer
    range: 100 <= x <= 1000000
    default: 20000
    better: neither
    <<: &run_setting
      source: &source Stress scenario analysis
      basis: interpreted
      note: A setting of our own for the run. The publication gives none.
  seed: {<<: *run_setting, label: Seed, type: integer, range: 0 <= x <= 4294967295, default: 1, better: neither}
  range_tail: {<<: *run_setting, label: Paths beyond each end of the DSCR range, type: percent, range: 0% < x < 50%, default: 5%, better: neither, plausible: 0.5% <= x <= 25%}
  tenant_default_probability:
    label: Yearly chance that the largest tenant defaults
    range: 0% <= x <= 100%
    default: 1%
    better: lower
    plausible: x <= 40%
    <<: &stand_in
      type: percent
      source: *source
      basis: assumed
      note: The publication gives no likelihood or size for any event. Give this input to replace it.
  damage_probability: {<<: *stand_in, label: Yearly chance of uninsured damage, range: 0% <= x <= 100%, default: 0.5%, better: lower, plausible: x <= 20%}
  damage_cost: {<<: *stand_in, label: Cost of that damage as a share of the value once built, range: 0% <= x <= 100%, default: 2%, better: lower}

collections:
  driver_settings:
    label: The case's own driver settings
    description: A row replaces the stand-ins for one driver.
    unique: true
    default: []
    source: *source
    inputs:
      name:
        label: Driver
        type: choice
        choices:
          inflation: The yearly rate, in points.
          rent: Market rents after inflation, in proportion.
          vacancy: In points.
          rate: The reference rate, in points.
          value: The market value beyond what rents explain, in proportion.
        source: *source
      volatility: {label: Yearly volatility, type: percent, range: 0% <= x <= 50%, derive: driver_volatility(name), better: lower, plausible: x <= 30%, source: *source,
        <<: &own_setting {basis: interpreted, note: The text names the method and no settings. A row that leaves one out keeps our stand-in.}}
      persistence:
        label: Persistence
        description: 0 if a departure from the forecast is gone a year later, and 1 if it stays.
        type: number
        range: 0 <= x <= 1
        derive: driver_persistence(name)
        better: neither
        source: *source
        <<: *own_setting
    # A half-filled row would otherwise take the whole run out of the result without a word.
    requirements:
      driver_is_named:
        require: given(name)
        for: financial_risk
        message: a row of driver_settings needs the driver's name
        source: *source
  correlations:
    label: The case's own correlations
    description: A row replaces the stand-in for one pair of drivers.
    unique: true
    default: []
    source: *source
    inputs:
      name:
        label: Pair
        type: choice
        choices: [inflation_rent, inflation_vacancy, inflation_rate, inflation_value, rent_vacancy, rent_rate, rent_value, vacancy_rate, vacancy_value, rate_value]
        source: *source
      correlation: {label: Correlation, type: number, range: -1 <= x <= 1, better: neither, source: *source}
    requirements:
      correlation_is_complete:
        require: given(name) and given(correlation)
        for: financial_risk
        message: a row of correlations needs a name and a correlation
        source: *source
  events:
    label: The case's own event risks
    description: They come on top of tenant default and damage. Each can strike in any year, whatever else happens.
    unique: true
    default: []
    source: *source
    inputs:
      name: {label: Event, type: text, source: *source}
      probability: {label: Yearly chance, type: percent, range: 0% <= x <= 100%, better: lower, source: *source}
      lost_rent: {label: Share of all rent that is lost, type: percent, range: 0% <= x <= 100%, default: 0%, better: lower, source: *source}
      years: {label: Years of lost rent, type: integer, range: 1 <= x <= 100, better: lower, source: *source}
      cost: {label: One-off cost at today's prices, type: amount, range: x >= 0, default: 0, better: lower, source: *source}
    requirements:
      event_is_complete:
        require: given(probability) and (lost_rent == 0 or given(years))
        for: financial_risk
        message: an event needs a probability, and years if it has a lost_rent
        source: *source
      event_has_an_effect:
        require: lost_rent > 0 or cost > 0
        for: events.probability
        message: an event needs a lost_rent or a cost
        source: *source

  drivers:
    label: Drivers
    over: driver_volatility
    source: *source
    steps:
      volatility:
        label: Yearly volatility
        type: percent
        formula:
          - when: given(match(name, driver_settings.name, driver_settings.name))
            then: match(name, driver_settings.name, driver_settings.volatility)
          - otherwise: driver_volatility(name)
        <<: &own_run
          source: *source
          basis: interpreted
          note: The text names the method and describes no run. This is a part of ours.
      persistence:
        label: Persistence
        formula:
          - when: given(match(name, driver_settings.name, driver_settings.name))
            then: match(name, driver_settings.name, driver_settings.persistence)
          - otherwise: driver_persistence(name)
        <<: *own_run
  driver_pairs:
    label: Correlations
    over: driver_correlation
    source: *source
    steps:
      correlation:
        label: Correlation
        formula:
          - when: given(match(name, correlations.name, correlations.name))
            then: match(name, correlations.name, correlations.correlation)
          - otherwise: driver_correlation(name)
        <<: *own_run
  standard_events:
    label: Standard event risks
    over: [tenant_default, damage]
    source: *source
    steps:
      probability:
        label: Yearly chance
        formula: damage_probability if name == "damage" else tenant_default_probability
        source: *source
        basis: interpreted
        note: The text calls for event risks and names none. We run the largest tenant's default, and uninsured damage.
      lost_rent:
        label: Rent lost
        formula: defaulting_share if name == "tenant_default" else 0
        <<: &event_size
          source: *source
          basis: interpreted
          note: The text sizes no event. A default takes the largest tenant's share of rent, and damage costs a share of the value.
      years: {<<: *event_size, label: Years of lost rent, formula: 'tenant_default_years if name == "tenant_default" else 0'}
      cost: {<<: *event_size, label: One-off cost, type: amount, formula: 'damage_cost * (market_value + sum(works.added_value)) if name == "damage" else 0'}

  simulated_years:
    label: Simulated years
    from: simulation.years
    key: year
    source: *source
    steps:
      year: {<<: *own_run, label: Year, formula: simulation.years.year}
      dscr_low: {<<: *own_run, label: Low, formula: simulation.years.dscr_low}
      dscr_median: {<<: *own_run, label: Median, formula: simulation.years.dscr_median}
      dscr_high: {<<: *own_run, label: High, formula: simulation.years.dscr_high}
      shortfall_probability: {<<: *own_run, label: Chance of a shortfall, formula: simulation.years.shortfall_probability}
  simulated_tranches:
    label: Simulated tranches
    from: simulation.tranches
    source: *source
    steps:
      name: {<<: *own_run, label: Tranche, formula: simulation.tranches.name}
      rank: {<<: *own_run, label: Rank, formula: simulation.tranches.rank}
      shortfall_probability: {<<: *own_run, label: Chance of a shortfall, formula: simulation.tranches.shortfall_probability}
      unpaid_probability: {<<: *own_run, label: After the reserve, when: has_reserve, formula: simulation.tranches.unpaid_probability}
      refinancing_gap_probability: {<<: *own_run, label: Chance of a refinancing gap, formula: simulation.tranches.refinancing_gap_probability}

steps:
  shortfall_probability:
    label: Chance of a shortfall in any year
    description: Of debt service, or of works and costs that nothing funds. Over the whole horizon, before cash reserves or support. It is no probability of default.
    formula: simulation.shortfall_probability
    <<: &own_measure
      source: *source
      basis: interpreted
      note: The text does not say what the run should measure. We count the paths with a shortfall, a covenant breach or a refinancing gap.
  shortfall_standard_error:
    label: Standard error of the shortfall chance
    formula: simulation.shortfall_standard_error
    <<: &sampling_error
      source: *source
      basis: interpreted
      note: The text has no such figure. It measures the sampling error of our run, and no doubt about the stand-ins.
  mean_shortfall: {<<: *own_measure, label: Mean total shortfall where there is one, formula: simulation.mean_shortfall}
  refinancing_gap_probability: {<<: *own_measure, label: Chance of a refinancing gap, formula: simulation.refinancing_gap_probability}
  refinancing_gap_standard_error: {<<: *sampling_error, label: Standard error of the gap chance, formula: simulation.refinancing_gap_standard_error}
  unpaid_probability:
    <<: *own_measure
    label: Chance of a shortfall that the reserve does not meet
    description: Over the whole horizon, before any support. It is no probability of default.
    when: has_reserve
    formula: simulation.unpaid_probability
  unpaid_standard_error: {<<: *sampling_error, label: Standard error of that chance, when: has_reserve, formula: simulation.unpaid_standard_error}
  breach_probability: {<<: *own_measure, label: Chance of a covenant breach in any year, when: has_covenants, formula: simulation.breach_probability}
  breach_standard_error: {<<: *sampling_error, label: Standard error of the breach chance, when: has_covenants, formula: simulation.breach_standard_error}

flags:
  no_path_falls_short:
    when: shortfall_probability == 0
    for: shortfall_probability
    message: None of the {paths} paths has a shortfall. The chance is too small for this run to measure, and may not be zero.
    source: *source
    basis: interpreted
    note: The text has no such warning. It comes from our model, and changes no rating.
