# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cover assets
inputs:
  base_currency:
    label: Currency of the balances
    description: Every balance is given in it, converted at the cut-off date.
    type: text
    source: Appendix V §3
  cut_off_date: {label: Cut-off date, description: Needed where maturities are dates., type: date, better: neither, source: Appendix XV}
  asset_rate:
    label: Rate of fixed-rate assets
    description: For rows that give none.
    type: percent
    range: -5% <= x <= 50%
    plausible: 0.1% <= x <= 15%
    better: higher
    source: Appendix VII
  asset_margin:
    label: Margin of floating-rate assets
    description: For rows that give none.
    type: percent
    range: -5% <= x <= 25%
    plausible: 0% <= x <= 6%
    better: higher
    source: Appendix VII

collections:
  assets:
    label: Cover assets
    description: A row for each loan, or for each bucket of like loans.
    unique: true
    layout_tables: [htt_fields, htt_rows, htt_columns, htt_countries, htt_estimates, htt_limits]    # for the import htt
    source: Appendix XV
    inputs:
      name: {label: Loan or bucket, type: text, source: Appendix XV}
      asset_type:
        label: Asset type
        type: choice
        choices: [residential, commercial, multifamily, public_sector, substitute]
        better: neither
        source: Appendix XV
      balance: {label: Balance, type: amount, range: x > 0, better: neither, source: Appendix XV}
      currency: {label: Currency, type: text, derive: base_currency, source: Appendix XV}
      interest: {label: Interest type, type: choice, choices: [fixed, floating], better: neither, source: Appendix XV}
      rate: {label: Fixed rate, type: percent, range: -5% <= x <= 50%, derive: asset_rate, plausible: 0% <= x <= 15%, better: higher, source: Appendix VII}
      margin: {label: Margin over the short rate, type: percent, range: -5% <= x <= 25%, derive: asset_margin, plausible: -0.5% <= x <= 6%, better: higher, source: Appendix VII}
      reset_years:
        label: Time until a fixed rate resets
        description: The loan then floats at its margin. Leave it out for a rate that is fixed for life.
        type: number
        unit: years
        range: 0 <= x <= 60
        optional: true
        better: neither
        source: §4.2.5
      repayment:
        label: Repayment
        type: choice
        choices:
          annuity: Level instalments of interest and principal.
          linear: Level instalments of principal.
          bullet: All at maturity.
          run_off: As the case's run_off profile.
        better: neither
        source: Appendix XV
      maturity_date: {label: Maturity date, type: date, optional: true, better: neither, source: Appendix XV}
      remaining_years:
        label: Remaining term
        type: number
        unit: years
        range: 0 < x <= 60
        derive: years_between(cut_off_date, maturity_date) if given(maturity_date) else na
        plausible: 0 < x <= 50
        better: neither
        source: Appendix XV
      country: {label: Country, type: text, derive: case.country, source: Appendix XV}
      sovereign_rating:
        label: Sovereign rating
        description: Of the asset's country. It is looked up in `countries`, unless that is the issuer's.
        type: rating
        derive:
          - when: not stated(country) or country == case.country
            then: case.sovereign_rating
          - otherwise: match(country, countries.name, countries.rating)
        source: Appendix V §4
    steps:
      country_is_unrated:
        label: It is in a country that the case does not rate
        formula: >
          counted and stated(country) and not stated(sovereign_rating) and country != case.country
          and not given(match(country, countries.name, countries.rating))
        source: Appendix V §4
        basis: published
      is_mortgage:
        label: Mortgage loan
        formula: asset_type in ["residential", "commercial", "multifamily"]
        source: Appendix IV
        basis: published
      credit_pool:
        label: Pool whose defaults it shares
        formula: '"commercial" if asset_type == "multifamily" else asset_type'
        source: §4.2.2
        basis: published
      counted:
        label: Counts as cover
        formula: asset_type != "substitute" or substitutes_counted
        source: Appendix III §3
        basis: published
      counted_balance:
        label: Balance that counts
        formula:
          - when: not counted
            then: 0
          - when: estimated
            then: balance
            basis: assumed
            note: >
              A summary report gives no joint figures. Its breakdowns are taken to be independent, and every loan to
              follow the pool's run-off, evenly within each span. A line-by-line list replaces this.
          - otherwise: balance
        source: Appendix III §3
        basis: published
      months:
        label: Months to maturity
        when: counted and modelled_repayment != "run_off"
        formula: max(round((single_substitute_years if in_single_exposure else remaining_years) * 12, 0), 1)
        source: Appendix VII
        basis: published
      modelled_repayment:
        label: Repayment in the model
        when: counted
        formula: '"bullet" if in_single_exposure else repayment'
        source: Appendix III §3
        basis: published
      index_rate:
        label: Short rate that it floats on
        when: counted and interest == "floating"
        formula: match(currency, curves.name, curves.short_rate)
        source: Appendix V §1
        basis: published
      reset_month:
        label: Last month at the fixed rate
        when: counted and interest == "fixed" and given(reset_years)
        formula: round(reset_years * 12, 0)
        source: §4.2.5
        basis: interpreted
        note: The text does not say how a loan reprices. From its reset it floats at its margin, and repays as before.
      current_rate:
        label: Current interest rate
        when: counted
        formula: rate if interest == "fixed" else index_rate + margin
        source: Appendix VII
        basis: published
    requirements:
      asset_has_not_matured:
        require: stated(remaining_years) or not given(maturity_date) or maturity_date > cut_off_date
        for: assets.remaining_years
        message: '{name} matures on {maturity_date}, which is not after the cut-off date, {cut_off_date}'
        source: Appendix XV
      asset_currency_has_a_curve:
        require: not counted or given(match(currency, curves.name, curves.short_rate))
        for: schedules
        message: forward_rates has no row for {currency}
        source: Appendix V §1
      foreign_country_is_rated:
        require: stated(liquidity_premium) or not country_is_unrated
        for: [assets.sovereign_rating, assets.liquidity_premium]
        message: >
          some assets are in {country}, which is not the issuer's country, {case.country}, and is not among countries. Spell
          the two alike, or list its sovereign rating there
        source: Appendix V §4

  countries:
    label: Other countries in the pool
    default: []
    unique: true
    source: Appendix V §4
    inputs:
      name: {label: Country, type: text, source: Appendix V §4}
      rating: {label: Sovereign rating, type: rating, source: Appendix V §4}

  run_off:
    label: Run-off profile
    description: The principal that falls due in each span of years, evenly within it. Only the proportions matter.
    default: []
    source: §4.2.3, note 8
    inputs:
      from_years: {label: From, type: number, unit: years, range: 0 <= x < 60, better: neither, source: Appendix XV}
      to_years: {label: To, type: number, unit: years, range: 0 < x <= 60, better: neither, source: Appendix XV}
      amount: {label: Principal due, type: amount, range: x >= 0, better: neither, source: Appendix XV}

  segments:
    label: Segments
    description: Assets that share a pool, a currency and a way of recovering.
    from: schedules.segments
    source: Appendix VII
    steps:
      name: {label: Segment, formula: schedules.segments.name, source: Appendix VII, basis: published}
      pool: {label: Pool, formula: schedules.segments.pool, source: Appendix VII, basis: published}
      currency: {label: Currency, formula: schedules.segments.currency, source: Appendix VII, basis: published}
      balance: {label: Balance, formula: schedules.segments.balance, source: Appendix VII, basis: published}
      life: {label: Average life in years, formula: schedules.segments.life, source: Appendix VII, basis: published}
      fee: {label: Servicing fee, formula: schedules.segments.fee, source: Appendix V §6.3, basis: published}
      recovery_months: {label: Months to recovery, formula: schedules.segments.recovery_months, source: Appendix VII, basis: published}
      reinstated: {label: Reinstated after default, formula: schedules.segments.reinstated, source: Appendix VII, basis: published}

  schedule:
    label: Contractual schedule of each segment
    from: schedules.months
    source: §4.2.3
    steps:
      segment: {label: Segment number, formula: schedules.months.segment, source: §4.2.3, basis: published}
      month: {label: Month, formula: schedules.months.month, source: §4.2.3, basis: published}
      principal: {label: Principal due, formula: schedules.months.principal, source: §4.2.3, basis: published}
      floating_balance: {label: Opening balance that floats, formula: schedules.months.floating_balance, source: §4.2.3, basis: published}
      interest: {label: Fixed interest and margins, formula: schedules.months.interest, source: §4.2.3, basis: published}

steps:
  schedules:
    label: Contractual schedules
    plugin: segment_schedules
    with:
      loans:
        pool: assets.credit_pool
        currency: assets.currency
        balance: assets.counted_balance
        rate: assets.current_rate
        index_rate: assets.index_rate
        reset_month: assets.reset_month
        reset_margin: assets.margin if given(assets.reset_month) else na
        months: assets.months
        repayment: assets.modelled_repayment
        fee: assets.fee
        recovery_months: assets.recovery_months
        reinstated: assets.reinstated
      run_off: {from_years: run_off.from_years, to_years: run_off.to_years, amount: run_off.amount}
    source: §4.2.3
    basis: published
