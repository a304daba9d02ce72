# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Credit risk of mortgages
inputs:
  residential_default_rate:
    label: Mean lifetime default rate of residential loans
    type: percent
    range: 0% <= x < 100%
    plausible: 0.2% <= x <= 40%
    better: lower
    source: Appendix IV §1.1
  commercial_granular:
    label: The commercial loans are granular
    description: They are many and alike, so a default distribution can stand for them. Otherwise each obligor is simulated.
    type: boolean
    better: neither
    source: Appendix IV §1
  commercial_default_rate:
    label: Mean lifetime default rate of granular commercial loans
    type: percent
    range: 0% <= x < 100%
    plausible: 0.3% <= x <= 50%
    better: lower
    source: Appendix IV §1.1
  short_history:
    label: The performance history is short
    description: Too short to measure a coefficient of variation, so a conservative one is used.
    type: boolean
    default: false
    better: false
    source: Appendix IV §1.1
  residential_cov:
    label: Coefficient of variation of residential defaults
    replaceable: true
    type: percent
    range: 0% < x <= 300%
    derive: &fallback_cov
      - when: short_history
        then: most_fallback_cov
        basis: interpreted
        note: The text gives 50% to 60% for a short history. We take the top, unless the case picks a figure.
    plausible: 20% <= x <= 150%
    better: lower
    source: Appendix IV §1.1
  commercial_cov:
    label: Coefficient of variation of granular commercial defaults
    replaceable: true
    type: percent
    range: 0% < x <= 300%
    derive: *fallback_cov
    plausible: 20% <= x <= 150%
    better: lower
    source: Appendix IV §1.1

  vintage_recovery:
    label: Recovery of residential loans in vintage data
    description: Give it to use the vintage haircut in place of property values.
    type: percent
    range: 0% <= x <= 100%
    optional: true
    plausible: 20% <= x <= 100%
    better: higher
    source: Appendix IV §1.2
  base_decline:
    label: Market value decline without stress
    description: From current market conditions.
    type: percent
    range: 0% <= x <= 75%
    plausible: 0% <= x <= 30%
    better: lower
    source: Appendix IV §1.2.2
  peak_adjustment:
    label: Adjustment for prices below their peak
    type: percent
    range: -40% <= x <= 0%
    default: 0%
    plausible: -25% <= x <= 0%
    better: lower
    source: Appendix IV §1.2.3
  volatility_adjustment:
    label: Adjustment for volatile or stable prices
    type: percent
    range: -40% <= x <= 40%
    default: 0%
    plausible: -20% <= x <= 20%
    better: lower
    source: Appendix IV §1.2.3
  macro_adjustment:
    label: Adjustment for the country's economic risk
    type: percent
    range: 0% <= x <= 40%
    default: 0%
    plausible: 0% <= x <= 35%
    better: lower
    source: Appendix IV §1.2.3
  decline_loading:
    label: Path from the base decline to the full one
    type: choice
    choices:
      linear: In step with the stress level.
      front_loaded: Early, where economic or price risk is high.
      back_loaded: Late, where it is low.
    default: linear
    better: neither
    source: Appendix IV §1.2.4
  appraisal_haircut:
    label: Haircut for the quality of appraisals
    description: For valuations outside a regulated standard. A row may give its own.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    plausible: 0% <= x <= 50%
    better: lower
    source: Appendix IV §1.2.1

steps:
  full_decline:
    label: Market value decline at full stress
    formula: >
      clamp(baseline_decline + peak_adjustment + volatility_adjustment + macro_adjustment, least_decline,
      most_decline if given(sovereign_rating) and sovereign_rating >= lowest_investment_grade else most_decline_low_rated)
    range: 0% <= x <= 100%
    source: Appendix IV §1.2.3
    basis: published

collections:
  house_prices:
    label: House price index
    description: It brings valuations up to date. The latest year stands for today.
    default: []
    key: year
    unique: true
    source: Appendix IV §1.2.1
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, better: neither, source: Appendix IV §1.2.1}
      index: {label: Index, type: number, range: x > 0, better: neither, source: Appendix IV §1.2.1}

  assets:
    extends: true
    inputs:
      property_value: {label: Appraised value, type: amount, range: x > 0, optional: true, better: higher, source: Appendix IV §1.2}
      ltv_up_to: {label: Upper end of an LTV bucket, type: percent, range: 0% < x <= 300%, optional: true, plausible: 5% <= x <= 150%, better: lower, source: Appendix XV}
      ltv_above: {label: Lower end of an open LTV bucket, type: percent, range: 0% < x <= 250%, optional: true, plausible: 50% <= x <= 150%, better: lower, source: Appendix XV}
      ltv:
        label: Loan to value
        description: The balance over the appraised value, before any indexing that the row asks for.
        type: percent
        range: 0% < x <= 300%
        derive:
          - when: given(property_value)
            then: balance / property_value
          - when: given(ltv_up_to)
            then: ltv_up_to
            basis: assumed
            note: A bucket's loans all take the LTV at its upper end. The bucket's average, given as ltv, replaces it.
          - when: given(ltv_above)
            then: ltv_above + open_ltv_bucket_width
        plausible: 2% <= x <= 150%
        better: lower
        source: Appendix IV §1.2
      prior_ltv: {label: Prior claims to value, type: percent, range: 0% <= x <= 300%, default: 0%, plausible: 0% <= x <= 100%, better: lower, source: Appendix IV §1.2}
      valuation_year: {label: Year of the appraisal, type: integer, range: 1900 <= x <= 2200, optional: true, better: neither, source: Appendix IV §1.2.1}
      indexation:
        label: Current value over appraised value
        description: Derived from house_prices and the year of the appraisal. Give it to restate a prudent lending value.
        type: multiple
        range: 0 < x <= 20
        derive:
          - when: given(valuation_year)
            then: last(house_prices.index, order=house_prices.year) / match(valuation_year, house_prices.year, house_prices.index)
          - otherwise: 1
        plausible: 0.4 <= x <= 6
        better: higher
        source: Appendix IV §1.2.1
      appraisal_haircut:
        label: Appraisal haircut
        type: percent
        range: 0% <= x < 100%
        derive: case.appraisal_haircut
        plausible: 0% <= x <= 50%
        better: lower
        source: Appendix IV §1.2.1
      state_guaranteed:
        label: Guaranteed by a sovereign body
        description: The loan then recovers on a public debtor's timing.
        type: boolean
        default: false
        better: neither
        source: Appendix IV §1.3
    flags:
      foreign_homes:
        when: asset_type == "residential" and stated(country) and country != case.country
        for: uplifts.decline
        message: >
          Homes abroad take the same market value decline and price index as those at home. Give their rows an
          appraisal_haircut or an indexation where their market is weaker.
        source: Appendix IV §1.2.3

  uplifts:
    extends: true
    steps:
      decline:
        label: Market value decline
        formula:
          - when: decline_loading == "front_loaded"
            then: base_decline + (full_decline - base_decline) * decline_reached("front_loaded", stress)
          - when: decline_loading == "back_loaded"
            then: base_decline + (full_decline - base_decline) * decline_reached("back_loaded", stress)
          - otherwise: base_decline + (full_decline - base_decline) * stress
            basis: interpreted
            note: The interpolation benchmarks are in another document. The decline grows in line with the stress level.
        type: percent
        source: Appendix IV §1.2.2
        basis: published
      residential_haircut:
        label: Residential security value haircut
        type: percent
        formula: 1 - (1 - decline) * (1 - fire_sale_discount) * (1 - liquidation_costs)
        source: Appendix IV §1.2.6
        basis: interpreted
        note: The three deductions compound. The fire-sale discount and the costs hold at every stress level.
      commercial_haircut:
        label: Commercial security value haircut
        type: percent
        formula: base_commercial_haircut + (full_commercial_haircut - base_commercial_haircut) * stress
        source: Appendix IV §2.2
        basis: published
      multifamily_haircut:
        label: Multifamily security value haircut
        type: percent
        formula: base_commercial_haircut + (full_multifamily_haircut - base_commercial_haircut) * stress
        source: Appendix IV §2.2
        basis: interpreted
        note: The limit of 65% is the haircut at full stress, and milder stresses lie on the line to it.

  stressed_assets:
    extends: true
    steps:
      security_haircut:
        label: Security value haircut
        formula:
          - {when: assets.asset_type == "residential", then: residential_haircut}
          - {when: assets.asset_type == "multifamily", then: multifamily_haircut}
          - {when: assets.asset_type == "commercial", then: commercial_haircut}
          - otherwise: na
        source: Appendix IV
        basis: published
      mortgage_recovery:
        label: Recovery of a mortgage
        type: percent
        formula:
          - when: assets.asset_type == "residential" and given(vintage_recovery)
            then: vintage_recovery * (1 - full_vintage_haircut * stress)
          - otherwise: >
              clamp((assets.indexation * (1 - assets.appraisal_haircut) * (1 - security_haircut) - assets.prior_ltv)
              / assets.ltv, 0, 1)
            basis: interpreted
            note: >
              A loan recovers its stressed security value, less prior claims, up to its balance at the cut-off date.
              Later repayments and unpaid interest do not change that rate.
        source: Appendix IV §1.2
        basis: published

requirements:
  decline_grows_with_stress:
    require: base_decline <= full_decline
    for: uplifts.decline
    message: base_decline, {base_decline}, is above the decline at full stress, {full_decline}
    source: Appendix IV §1.2.2
