# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Expected loss and supporting overcollateralisation
inputs:
  integration_points:
    label: Integration points
    replaceable: true
    description: The default distribution is integrated at this many points, less those too remote to matter.
    type: integer
    range: 16 <= x <= 2000
    derive: lumpy_integration_points if any(pools.simulated) else smooth_integration_points
    better: neither
    source: Appendix VII
  tested_oc:
    label: OC at which to report the expected loss
    type: percent
    range: 0% <= x <= 1000%
    optional: true
    better: neither
    source: Appendix VI

collections:
  uplifts:
    label: Supporting OC by rating
    over: {from: lowest_tested_uplift, to: highest_tested_uplift}
    key: uplift
    source: Appendix VIII
    steps:
      downgrade:
        label: Notches by which the issuer is taken to be lower
        formula: uplift - uplift_before_downgrade if issuer_downgraded else 0
        source: Appendix XIV
        basis: published
      tested_issuer: {label: Issuer rating, formula: 'notch(issuer_rating, -downgrade)', source: Appendix XIV, basis: published}
      rating: {label: Rating, formula: 'notch(tested_issuer, uplift)', source: Appendix VIII, basis: published}
      stress:
        label: Stress level
        type: percent
        formula:
          - {when: uplift == 0, then: 0}
          - {when: uplift_is_unlimited, then: 'uplift / max(max_uplift, notches_above(highest_rating, tested_issuer))'}
          - otherwise: uplift / max_uplift
        source: Appendix VIII
        basis: published
      market_stress:
        label: Stress level of markets
        type: percent
        formula: stress if markets_stressed else 0
        source: Appendix V
        basis: published
      bond_life:
        label: Bonds' average life
        type: number
        formula: pass_through_life if pass_through else weighted_mean(bonds.life, bonds.modelled_balance)
        source: Appendix VI, note 42
        basis: interpreted
        note: >
          One life, with any extensions and without prepayments, serves for both the issuer's default probability and
          the tolerated loss.
      pass_through_life:
        label: Average life of pass-through bonds
        plugin: pass_through_life
        with:
          exceeded_with: pass_through_life_probability
          <<: &programme
            base_currency: base_currency
            segments:
              pool: segments.pool
              currency: segments.currency
              fee: segments.fee
              recovery_months: segments.recovery_months
              reinstated: segments.reinstated
            schedule:
              segment: schedule.segment
              month: schedule.month
              principal: schedule.principal
              floating_balance: schedule.floating_balance
              interest: schedule.interest
            loans:
              segment: stressed_assets.segment
              balance: stressed_assets.balance
              recovery: stressed_assets.recovery
              premium: stressed_assets.premium
            pools: {name: pools.name, mean: pools.granular_mean, cov: pools.granular_cov}
            tails: {pool: default_tail.pool, probability: default_tail.probability, default_rate: default_tail.default_rate}
            timings: {pool: default_timing.pool, month: default_timing.month, share: default_timing.share}
            default_half_life: front_loaded_half_life if defaults_front_loaded else na
            margin_cut: margin_cut if margins_cut else 0
            low_prepayment: low_prepayment
            high_prepayment: max(high_prepayment, observed_prepayment)
            bonds:
              name: bonds.name
              balance: bonds.modelled_balance
              currency: bonds.currency
              floating: bonds.floats
              rate: bonds.rate
              months: bonds.last_month
              prepaid: bonds.prepaid
              extension_months: bonds.extended_months
              extension_margin: bonds.extension_margin
            bond_schedule: {bond: bond_schedule.bond, outstanding: bond_schedule.outstanding}
            swaps:
              name: swaps.name
              hedges: swaps.hedges
              bond: swaps.bond
              notional: swaps.modelled_notional
              repayment: swaps.repayment
              stops_at_zero: swaps.hedges == "bonds" and swaps.stops_at_zero
              annuity_rate: swaps.annuity_rate
              months: swaps.months
              extension_months: swaps.extended_months
              extension_margin: swaps.extension_margin
              pay_currency: swaps.pay_currency
              pay_floating: swaps.pay_interest == "floating"
              pay_rate: swaps.pay_rate
              receive_currency: swaps.receive_currency
              receive_floating: swaps.receive_interest == "floating"
              receive_rate: swaps.receive_rate
            reserve: liquidity_reserve
            line_limit: line_limit
            line_margin: liquidity_line_margin if given(line_limit) else na
            line_months: round(liquidity_line_years * 12, 0) if given(liquidity_line_years) else na
            pass_through: pass_through
            holds_back_senior_costs: holds_back_senior_costs
            arrears_margin: senior_arrears_margin if pass_through else na
            sale_cap: sale_cap
            proportional_sales: sara_clause
            forward_rates: {currency: forward_rates.currency, years: forward_rates.years, rate: forward_rates.rate}
            rate_paths:
              name: rate_paths.name
              start_years: rate_paths.start
              level: rate_paths.level
              rising_years: rate_paths.rising_years
              falling_years: rate_paths.falling_years
              held_years: rate_paths.held_years
              curvature: rate_paths.curvature
              from_spot: rate_paths.from_spot
            long_term_rate: long_term_rate
            currency_moves:
              currency: currency_moves.currency
              month: currency_moves.month
              rise: currency_moves.rise
              fall: currency_moves.fall
            reinvestment_discount: reinvestment_discount
            market_stress: market_stress
        source: Appendix VI, note 40
        basis: interpreted
        note: >
          The life of pass-through bonds is that of the pool as it stands, with low prepayment, forward rates and this
          rating's recoveries. A late payment earns its bond's own rate.
      issuer_default_probability:
        label: Issuer's default probability
        type: percent
        formula: idealised.default_probability(tested_issuer, bond_life) if tested_issuer >= lowest_tabulated_rating else 1
        source: Appendix VI
        basis: published
      tolerated_loss:
        label: Tolerated loss
        type: percent
        formula:
          - {when: rating < lowest_tabulated_rating, then: 1}
          - {when: tolerance_cut, then: 'idealised.expected_loss(rating, bond_life) * tested_loss_share'}
          - {when: losses_tolerated, then: 'idealised.expected_loss(rating, bond_life)'}
          - otherwise: 0
        source: Appendix VIII, note 42
        basis: published
      sole_probability:
        label: Probability of the one default rate at which no loss is tolerated
        type: percent
        when: not losses_tolerated and rating >= lowest_tabulated_rating
        formula: idealised.default_probability(rating, bond_life)
        source: §4.2.5
        basis: interpreted
        note: >
          Some default rate always causes a loss. For time subordination, no bond may lose at the rate that is exceeded
          with the rating's own default probability.
      analysis:
        label: Cash-flow analysis
        plugin: break_even_overcollateralisation
        with:
          <<: *programme
          issuer_default_probability: issuer_default_probability
          tolerated_loss: tolerated_loss
          sole_probability: sole_probability
          points: integration_points
          step: oc_step
          limit: oc_search_limit
          tested_oc: tested_oc
        source: Appendices V to VII
        basis: interpreted
        note: >
          The issuer defaults at the cut-off date, in the scenarios with the highest default rates, and the loss is not
          divided by their probability. The pools of a mixed programme reach the same percentile together. A granular
          pool's defaults take a level share of its scheduled balance in every month, from the first, without regard to
          prepayments. Recoveries rejoin the performing balance, and do not default again. A sale is priced before fees,
          on forward curves shifted in parallel to that month's short rates, and takes pending recoveries with it. All
          currencies follow one rate path, and each may rise or fall. Fees and swaps rank first. Interest is paid
          monthly, and a bond's stops at zero. Unless it passes through, a bond loses what it is not paid when due,
          discounted at its own rate.
      break_even_oc: {label: Break-even OC, formula: analysis.break_even, source: Appendix VII, basis: published}
      supporting_oc:
        label: Supporting OC
        description: n/a where no OC is enough.
        formula: max(break_even_oc, legal_minimum_oc)
        source: §4.2.3
        basis: published
      supported:
        label: Supported
        formula: given(supporting_oc) and recognised_oc >= supporting_oc
        source: §4.2.3
        basis: published
      expected_loss: {label: Loss of the binding scenario, formula: analysis.expected_loss, source: Appendix VI, basis: published}
      tested_loss: {label: Expected loss at the tested OC, formula: analysis.tested_loss, source: Appendix VI, basis: published}
      binding_scenario: {label: Binding scenario, formula: analysis.scenario, source: Appendix VII, basis: published}
      unallocated_defaults:
        label: Share of defaults that high prepayment leaves unallocated
        formula: analysis.unallocated
        source: §4.2.5, note 12
        basis: published
      recovery:
        label: Recovery
        formula: weighted_mean(stressed_assets.recovery, stressed_assets.balance)
        source: Appendices III and IV
        basis: published
      premium:
        label: Premium
        formula: weighted_mean(stressed_assets.premium, stressed_assets.balance)
        source: Appendix V §4
        basis: published
    flags:
      no_oc_is_enough:
        when: not given(break_even_oc)
        for: uplifts.break_even_oc
        message: No OC up to {oc_search_limit} supports {rating}.
        source: §4.2.3

  stressed_assets:
    label: Assets under each stress
    each: uplifts
    over: assets
    source: Appendix VIII
    steps:
      segment: {label: Segment number, formula: schedules.loans.segment, source: Appendix VII, basis: published}
      balance: {label: Balance, formula: assets.counted_balance, source: Appendix VII, basis: published}
      recovery:
        label: Recovery
        type: percent
        when: assets.counted
        formula: mortgage_recovery if assets.is_mortgage else 1 - (1 - assets.stressed_recovery) * stress
        source: Appendix III §5, Appendix IV §1.2
        basis: published
      premium:
        label: Liquidity premium
        type: percent
        when: assets.counted
        formula: assets.liquidity_premium * market_stress
        source: Appendix V §4
        basis: published

  cash_flows:
    label: Cash flows of the binding scenario
    description: At the break-even OC, and at the default rate that adds most to the expected loss.
    from: uplifts.analysis.ledger
    key: month
    source: Appendix VII
    steps:
      month: {label: Month, formula: analysis.ledger.month, source: Appendix VII, basis: published}
      collections: {label: Collections, formula: analysis.ledger.collections, source: Appendix VII, basis: published}
      reinvestment: {label: Interest on cash, formula: analysis.ledger.reinvestment, source: Appendix VII, basis: published}
      sales: {label: Sale proceeds, formula: analysis.ledger.sales, source: Appendix VII, basis: published}
      senior_costs: {label: Fees and net swap payments, formula: analysis.ledger.senior_costs, source: Appendix VII, basis: published}
      bonds_due: {label: Due on bonds, formula: analysis.ledger.bonds_due, source: Appendix VII, basis: published}
      bonds_paid: {label: Paid on bonds, formula: analysis.ledger.bonds_paid, source: Appendix VII, basis: published}
      cash: {label: Closing cash, formula: analysis.ledger.cash, source: Appendix VII, basis: published}

steps:
  supporting_oc:
    label: Rating-supporting OC
    formula:
      - when: relies_on_pool
        then: pool_oc
      - otherwise: legal_minimum_oc
        basis: interpreted
        note: A rating at the governance floor needs no more than the law does.
    source: §4.2.3
    basis: published
  pool_oc:
    label: OC at which the pool alone supports the rating
    formula: match(applied_uplift, uplifts.uplift, uplifts.supporting_oc)
    source: §4.2.3
    basis: published
  break_even_oc:
    label: Break-even OC
    formula: match(applied_uplift, uplifts.uplift, uplifts.break_even_oc)
    source: Appendix VII
    basis: published
  binding_scenario:
    label: Binding scenario
    formula: match(applied_uplift, uplifts.uplift, uplifts.binding_scenario)
    source: Appendix VII
    basis: published
  unallocated_defaults:
    label: Defaults that high prepayment leaves unallocated
    formula: match(applied_uplift, uplifts.uplift, uplifts.unallocated_defaults)
    source: §4.2.5, note 12
    basis: interpreted
    note: The text notes that high prepayment leaves defaults unallocated, and gives no measure. This one is ours.
