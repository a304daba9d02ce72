# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Default distributions
inputs:
  idealised:
    label: Idealised tables
    description: Name a licensed set to replace the stand-in.
    type: tables
    default: idealised-stand-in@2025
    holds:
      tables:
        default_probability: {takes: [text, number], gives: percent}
        expected_loss: {takes: [text, number], gives: percent}
    source: Appendix VI
  paths: {label: Paths of the simulation, type: integer, range: 1000 <= x <= 2000000, default: 100000, better: neither, source: Appendix III §4}
  seed: {label: Seed of the simulation, type: integer, range: 0 <= x <= 4294967295, default: 1, better: neither, source: Appendix III §4}

collections:
  pools:
    label: Default distributions
    group: assets
    by: credit_pool
    source: §4.2.2
    steps:
      balance: {label: Balance that counts, formula: sum(assets.counted_balance), source: §4.2.2, basis: published}
      granular:
        label: Granular
        formula: name == "residential" or (name == "commercial" and commercial_granular)
        source: §4.2.2
        basis: published
      simulated: {label: Simulated, formula: balance > 0 and not granular, source: §4.2.2, basis: published}
      simulation:
        label: Portfolio simulation
        when: simulated
        plugin: gaussian_copula
        with:
          loans:
            obligor: '"substitute assets" if assets.in_single_exposure else assets.modelled_obligor'
            obligor_count: 1 if assets.in_single_exposure else assets.obligor_count
            balance: assets.balance
            rate: assets.current_rate
            months: assets.months
            repayment: assets.modelled_repayment
            rating: assets.simulated_rating
            country: '"any" if assets.in_single_exposure else assets.country'
            sector: assets.sector
          run_off: {from_years: run_off.from_years, to_years: run_off.to_years, amount: run_off.amount}
          default_probability: idealised.default_probability
          global_correlation: commercial_correlation("global") if name == "commercial" else public_correlation("global")
          country_correlation: commercial_correlation("country") if name == "commercial" else public_correlation("country")
          sector_correlation: commercial_correlation("industry") if name == "commercial" else public_correlation("region")
          sectors_lie_within_countries: name != "commercial"
          missing_sector: missing_sector
          top_count: top_obligor_count
          top_share: top_ten_share
          tail_rating: highest_rating
          paths: paths
          seed: seed
        source: Appendix III §4, Appendix IV §2.1
        basis: interpreted
        note: >
          The correlation parameters are shares of variance, so two obligors in one region correlate at 27%. A default
          loses the balance that is outstanding at its time. The tables' first year is spread over its months. The cash
          flows take the simulation's mean timing of defaults.
      top_ten_share:
        label: Ten largest obligors' share
        formula:
          - {when: name == "public_sector" and given(public_top_ten_share), then: public_top_ten_share}
          - {when: name == "commercial" and given(commercial_top_ten_share), then: commercial_top_ten_share}
          - otherwise: na
        source: Appendix XV
        basis: interpreted
        note: >
          The text does not say how a proxy portfolio is built. Obligors of the biggest buckets grow, all to one size,
          until the ten largest hold the reported share.
      granular_mean:
        label: Mean of the inverse Gaussian
        when: granular
        formula: residential_default_rate if name == "residential" else commercial_default_rate
        source: Appendix IV §1.1
        basis: published
      granular_cov:
        label: Coefficient of variation of the inverse Gaussian
        when: granular
        formula: residential_cov if name == "residential" else commercial_cov
        source: Appendix IV §1.1
        basis: published
      mean_default_rate:
        label: Mean default rate
        formula: granular_mean if granular else simulation.mean
        source: §4.2.2
        basis: published
      cov:
        label: Coefficient of variation
        formula: granular_cov if granular else simulation.cov
        source: §4.2.2
        basis: published
      obligors: {label: Obligors, formula: simulation.obligors, source: Appendix III §1, basis: published}
      mean_error: {label: Standard error of the mean, formula: simulation.mean_error, source: Appendix III §4, basis: published}
      tail_default_rate:
        label: AAA default rate
        description: It is exceeded as rarely as an AAA obligor defaults over the pool's average life.
        formula: simulation.tail_default_rate
        source: Appendix III §4
        basis: interpreted
        note: The text defines no such rate. It is our summary of the tail, and the rating does not use it.
      tail_error: {label: Standard error, formula: simulation.tail_error, source: Appendix III §4, basis: published}
    flags:
      fallback_cov:
        when: granular and short_history
        for: pools.granular_cov
        message: The history is short, so the coefficient of variation is the conservative {granular_cov}.
        source: Appendix IV §1.1
      thin_tail:
        when: simulated and simulation.tail_probability_error > tolerated_tail_error
        for: pools.simulation
        message: >
          The probability of the AAA default rate has a relative standard error of
          {simulation.tail_probability_error}. Raise paths to narrow it.
        source: Appendix III §4
    requirements:
      fallback_cov_in_range:
        require: not (granular and short_history) or least_fallback_cov <= granular_cov <= most_fallback_cov
        for: pools.granular_cov
        message: with a short history, the coefficient of variation lies between {least_fallback_cov} and {most_fallback_cov}
        source: Appendix IV §1.1

  default_tail:
    label: Simulated default rates
    from: pools.simulation.tail
    source: Appendix III §4
    steps:
      pool: {label: Pool, formula: pools.name, source: Appendix III §4, basis: published}
      probability: {label: Probability of a higher rate, formula: simulation.tail.probability, source: Appendix III §4, basis: published}
      default_rate: {label: Default rate, formula: simulation.tail.default_rate, source: Appendix III §4, basis: published}
      standard_error: {label: Standard error, formula: simulation.tail.standard_error, source: Appendix III §4, basis: published}

  default_timing:
    label: Simulated timing of defaults
    from: pools.simulation.timing
    source: Appendix III §4
    steps:
      pool: {label: Pool, formula: pools.name, source: Appendix III §4, basis: published}
      month: {label: Month, formula: simulation.timing.month, source: Appendix III §4, basis: published}
      share: {label: Share of all defaults, formula: simulation.timing.share, source: Appendix III §4, basis: published}
