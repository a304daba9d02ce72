# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Interest rates, currencies and liquidity
inputs:
  observed_prepayment:
    label: Prepayment rate observed in the market
    description: It replaces the high prepayment rate, if it is higher.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    plausible: 0% <= x <= 50%
    better: lower
    accept:
      - finding: inversion
        reason: The text tests the observed rate in place of 15%, and faster prepayment can spare a sale.
    source: Appendix V §6.1
  exchange_rates_from:
    label: First date of exchange rates that counts
    description: For a history with a structural break.
    type: date
    optional: true
    better: neither
    source: Appendix V §2
  premium_adjustment:
    label: Adjustment to the mortgage liquidity premium
    description: 50bp to 100bp more for regional or unusual loans, or as much less for outstanding ones. A row may give its own.
    type: percent
    range: -100bp <= x <= 100bp
    default: 0%
    better: lower
    source: Appendix V §4.2

steps:
  currency_extremes:
    label: Largest currency moves
    plugin: extreme_currency_moves
    with:
      base_currency: base_currency
      assets: {currency: segments.currency}
      bonds: {currency: bonds.currency}
      swaps: {pay_currency: swaps.pay_currency, receive_currency: swaps.receive_currency}
      history: {date: exchange_rates.date, currency: exchange_rates.currency, per: exchange_rates.per, rate: exchange_rates.rate}
      history_from: exchange_rates_from
      history_years: currency_history_years
      horizon_months: currency_horizon_months
    source: Appendix V §2
    basis: interpreted
    note: >
      Each month takes the largest move seen over that horizon or a shorter one, in the currency's value against the
      base currency. The years that count end with the history's last quote.

collections:
  forward_rates:
    label: Forward rates
    description: The short rate expected at each time, for every currency in use. It is linear between rows and flat beyond.
    source: Appendix V §1
    inputs:
      currency: {label: Currency, type: text, derive: base_currency, source: Appendix V §1}
      years: {label: Years ahead, type: number, range: 0 <= x <= 150, better: neither, source: Appendix V §1}
      rate: {label: Short rate, type: percent, range: -5% <= x <= 50%, plausible: -1% <= x <= 15%, better: neither, source: Appendix V §1}
  curves:
    label: Forward curves
    group: forward_rates
    by: currency
    source: Appendix V §1
    steps:
      short_rate:
        label: Short rate today
        formula: first(forward_rates.rate, order=forward_rates.years)
        source: Appendix V §1
        basis: published
    flags:
      curve_above_the_stress:
        when: max(forward_rates.rate) >= highest_in(stressed_rate)
        for: uplifts.analysis
        prominent: true
        message: >
          The {name} forward curve reaches the highest stressed rate, so from there no path rises, and the risk of
          higher rates is not tested. Check the curve.
        source: Appendix V §1
      curve_below_the_stress:
        when: min(forward_rates.rate) <= lowest_in(stressed_rate)
        for: uplifts.analysis
        prominent: true
        message: >
          The {name} forward curve reaches the lowest stressed rate, so from there no path falls, and the risk of lower
          rates is not tested. Check the curve.
        source: Appendix V §1

  rate_scenarios:
    label: Interest rate scenarios
    over: stressed_rate
    key: scenario
    source: Appendix V §1
  rate_paths:
    label: Interest rate paths
    each: rate_scenarios
    over: {from: 'rate_timing(scenario, "first start")', to: 'rate_timing(scenario, "last start")'}
    key: start
    source: Appendix V §1
    steps:
      name: {label: Scenario, formula: scenario, source: Appendix V §1, basis: published}
      level: {label: Stressed rate, formula: stressed_rate(scenario), source: Appendix V §1, basis: published}
      rising_years: {label: Years to rise, formula: 'rate_timing(scenario, "rising")', source: Appendix V §1, basis: published}
      falling_years: {label: Years to fall, formula: 'rate_timing(scenario, "falling")', source: Appendix V §1, basis: published}
      held_years: {label: Years held, formula: 'rate_timing(scenario, "held")', source: Appendix V §1, basis: published}
      curvature: {label: Curvature, formula: rate_curvature(scenario), source: Appendix V §1, basis: published}
      from_spot:
        label: Milder stresses tend to today's short rate
        formula: scenario in ["gradual rise", "gradual fall"]
        source: Appendix V §1
        basis: published

  exchange_rates:
    label: History of exchange rates
    description: Needed if the programme has several currencies. The European Central Bank's file is read as downloaded.
    default: []
    layouts: [ecb-rates]
    source: Appendix V §2
    inputs:
      date: {label: Date, type: date, better: neither, source: Appendix V §2}
      currency: {label: Currency, type: text, source: Appendix V §2}
      per: {label: Quoted per unit of, type: text, derive: base_currency, source: Appendix V §2}
      rate: {label: Exchange rate, description: Units of the currency for one of the other., type: number, range: x > 0, better: neither, source: Appendix V §2}
  currency_moves:
    label: Currency stress
    from: currency_extremes.moves
    source: Appendix V §2
    steps:
      currency: {label: Currency, formula: currency_extremes.moves.currency, source: Appendix V §2, basis: published}
      month: {label: Horizon in months, formula: currency_extremes.moves.month, source: Appendix V §2, basis: published}
      rise: {label: Largest rise, formula: currency_extremes.moves.rise, source: Appendix V §2, basis: published}
      fall: {label: Largest fall, formula: currency_extremes.moves.fall, source: Appendix V §2, basis: published}
  currencies:
    label: Currency stress at its longest horizon
    group: currency_moves
    by: currency
    source: Appendix V §2
    steps:
      rise: {label: Largest rise, formula: max(currency_moves.rise), source: Appendix V §2, basis: published}
      fall: {label: Largest fall, formula: max(currency_moves.fall), source: Appendix V §2, basis: published}

  assets:
    extends: true
    inputs:
      premium_adjustment:
        label: Adjustment to the liquidity premium
        type: percent
        range: -100bp <= x <= 100bp
        derive: case.premium_adjustment
        better: lower
        source: Appendix V §4.2
      liquidity_premium:
        label: Liquidity premium at full stress
        replaceable: true
        description: Give it only for assets that need a bespoke one.
        type: percent
        range: 0% <= x <= 50%
        derive:
          # Such a row is refused, and this keeps foreign_country_is_rated the only error.
          - {when: country_is_unrated, then: 0}
          - when: not is_mortgage
            then: sovereign_premium(premium_rating) + tier_premium * (debtor_tier(modelled_debtor) - 1)
          - when: asset_type != "commercial"
            then: residential_premium(premium_rating) + premium_adjustment
          - when: commercial_granular
            then: residential_premium(premium_rating) + commercial_premium + premium_adjustment
          - otherwise: residential_premium(premium_rating) + commercial_premium + premium_adjustment
            basis: interpreted
            note: The text gives the extra premium for granular commercial loans. Concentrated ones take no less.
        plausible: 0.25% <= x <= 20%
        better: lower
        source: Appendix V §4
      fee:
        label: Servicing fee
        replaceable: true
        type: percent
        range: 0% <= x <= 5%
        derive: servicing_fee(asset_type) if counted else 0
        plausible: 0% <= x <= 1.5%
        better: lower
        source: Appendix V §6.3
      recovery_months:
        label: Months from default to recovery
        replaceable: true
        type: integer
        range: 1 <= x <= 120
        derive: moratorium_months if reinstated else mortgage_lag_months
        plausible: 6 <= x <= 96
        better: neither
        source: Appendix III §7, Appendix IV §1.3
    steps:
      premium_rating:
        label: Sovereign rating for the premium
        formula: notch(sovereign_rating, -category_notches) if sovereigns_downgraded else sovereign_rating
        source: §4.2.5
        basis: published
    requirements:
      premium_adjustment_in_range:
        require: not is_mortgage or premium_adjustment == 0 or abs(premium_adjustment) >= least_premium_adjustment
        for: assets.liquidity_premium
        message: premium_adjustment is zero, or at least {least_premium_adjustment} either way
        source: Appendix V §4.2
