# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Sensitivities
description: >
  Each sensitivity flips a switch, narrows the tested uplifts to the rating's own, and reads the OC at which the pool
  alone would then support the rating.
inputs:
  margin_cut:
    label: Fall in asset margins to test
    description: Give it to test lower margins. It reaches floating loans at once, and fixed ones from their reset_years.
    type: percent
    range: 0% < x <= 10%
    optional: true
    better: neither
    source: §4.2.5
  test_no_extensions: {label: Test extensions that are not exercised, type: boolean, default: false, better: neither, source: §4.2.5}
  test_no_calls: {label: Test call rights that are not exercised, type: boolean, default: false, better: neither, source: §4.2.5}
  test_time_subordination: {label: Test time subordination, type: boolean, default: false, better: neither, source: §4.2.5}

steps:
  lowest_tested_uplift: {label: Lowest uplift tested, type: integer, formula: 0, source: Appendix VIII, basis: published}
  highest_tested_uplift: {label: Highest uplift tested, formula: achievable_uplift, source: Appendix VIII, basis: published}
  markets_stressed: {label: Markets are stressed, formula: true, source: Appendix V, basis: published}
  defaults_front_loaded: {label: Defaults are front-loaded, formula: false, source: §4.2.5, basis: published}
  sovereigns_downgraded: {label: Sovereigns are a category lower, formula: false, source: §4.2.5, basis: published}
  planned_bonds_issued: {label: Planned bonds are issued, formula: false, source: §4.2.5, basis: published}
  margins_cut: {label: Margins are cut, formula: false, source: §4.2.5, basis: published}
  extensions_exercised: {label: Extensions are exercised, formula: true, source: §4.2.5, basis: published}
  calls_exercised: {label: Call rights are exercised, formula: true, source: §4.2.5, basis: published}
  tolerance_cut: {label: Only part of the idealised loss is tolerated, formula: false, source: §4.2.5, basis: published}
  losses_tolerated: {label: The idealised loss is tolerated, formula: true, source: §4.2.5, basis: published}

  oc_without_market_stress:
    label: Break-even OC without market stress
    what_if:
      <<: &at_the_rating {lowest_tested_uplift: applied_uplift, highest_tested_uplift: applied_uplift}
      markets_stressed: false
    formula: max(uplifts.break_even_oc)
    source: §4.2.3
    basis: published
  credit_risk_oc:
    label: Of which for credit risk
    formula: min(oc_without_market_stress, break_even_oc)
    source: §4.2.3
    basis: interpreted
    note: >
      The text does not split the OC. Credit risk is what is needed with stressed recoveries, at forward rates, with
      steady currencies and no liquidity premium. Market risk is the rest.
  market_risk_oc:
    label: Of which for market risk
    formula: break_even_oc - credit_risk_oc
    source: §4.2.3
    basis: interpreted
    note: The text does not split the OC. Market risk is what credit risk leaves of it.
  legal_top_up_oc:
    label: Of which to reach the legal minimum
    formula: pool_oc - break_even_oc
    source: §4.2.3
    basis: interpreted
    note: The text does not split the OC. This part is what the legal minimum adds to the pool's own need.

  oc_front_loaded:
    label: With front-loaded defaults
    what_if: {<<: *at_the_rating, defaults_front_loaded: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_higher_premiums:
    label: With the premiums of a sovereign one category lower
    what_if: {<<: *at_the_rating, sovereigns_downgraded: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_halved_loss:
    label: With half the tolerated loss
    what_if: {<<: *at_the_rating, tolerance_cut: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: interpreted
    note: This test is ours, not Scope's. It shows how far stricter idealised tables would raise the OC.
  pool_uplift_in_reach:
    label: Most uplift that the pool could give after a downgrade
    formula:
      - when: has_pool and not stated(cover_pool_uplift)
        then: notches_above(highest_rating, notch(issuer_rating, -1))
      - otherwise: cover_pool_uplift
    source: §4.2.5
    basis: published
  max_rating_after_downgrade:
    label: Highest achievable rating after a downgrade
    description: It is the rating if the pool supported every notch, so the limits and auxiliary_notches still apply.
    what_if: {issuer_rating: 'notch(issuer_rating, -1)', cover_pool_uplift: pool_uplift_in_reach}
    formula: rating
    source: §4.2.5
    basis: published
  rating_kept_after_downgrade:
    label: Rating within reach if the issuer falls one notch
    formula: worst(rating, max_rating_after_downgrade)
    source: §4.2.5
    basis: published
  floor_after_downgrade:
    label: Rating floor after a downgrade
    what_if: {issuer_rating: 'notch(issuer_rating, -1)'}
    formula: rating_floor
    source: §4.2.5
    basis: published
  uplift_after_downgrade:
    label: Uplift that the pool must then support
    description: Where the rating relies on the pool, the pool must also make up for auxiliary_notches.
    formula: >
      notches_above(rating_kept_after_downgrade, notch(issuer_rating, -1))
      - (auxiliary_notches if rating_kept_after_downgrade > floor_after_downgrade else 0)
    source: §4.2.5
    basis: published
  oc_issuer_downgrade:
    label: For that rating, with the issuer one notch lower
    what_if:
      issuer_rating: notch(issuer_rating, -1)
      lowest_tested_uplift: uplift_after_downgrade
      highest_tested_uplift: uplift_after_downgrade
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published

  oc_new_issuance:
    label: With the planned bonds
    when: any(bonds.planned)
    what_if: {<<: *at_the_rating, planned_bonds_issued: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: interpreted
    note: Planned bonds are issued at the cut-off date, against more assets like those in the pool.
  oc_lower_margins:
    label: With lower margins
    when: given(margin_cut)
    what_if: {<<: *at_the_rating, margins_cut: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: interpreted
    note: A floating loan's margin falls at once, and a fixed-rate loan's when it resets.
  oc_no_extensions:
    label: With no bond extended
    when: test_no_extensions
    what_if: {<<: *at_the_rating, extensions_exercised: false}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_no_calls:
    label: With no bond called
    when: test_no_calls
    what_if: {<<: *at_the_rating, calls_exercised: false}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_time_subordination:
    label: With no loss on any bond
    when: test_time_subordination
    what_if: {<<: *at_the_rating, losses_tolerated: false}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published

flags:
  no_margin_to_cut:
    when: given(margin_cut) and not any(schedule.floating_balance > 0)
    for: oc_lower_margins
    message: No asset floats or resets, so margin_cut changes nothing. Give fixed-rate loans their reset_years.
    source: §4.2.5
  downgrade_limits_oc:
    when: >
      relies_on_pool and dormancy == "active"
      and (issuer_rating == full_oc_rating or notch(issuer_rating, -1) == contractual_oc_rating)
      and given(oc_issuer_downgrade) and oc_issuer_downgrade > max(contractual_oc, legal_minimum_oc)
    for: oc_issuer_downgrade
    message: >
      One notch lower, the issuer's OC counts under a stricter rule, and its commitment is less than the
      {oc_issuer_downgrade} that is then needed.
    source: §4.2.5, Appendix V §5
  sensitive:
    when: >
      relies_on_pool and not (given(oc_front_loaded) and given(oc_higher_premiums) and given(oc_issuer_downgrade)
      and max(oc_front_loaded, oc_higher_premiums, oc_issuer_downgrade) <= recognised_oc)
    for: oc_front_loaded
    message: >
      A standard sensitivity needs more than the recognised OC, so the rating may be lowered. Set auxiliary_notches to
      do so.
    source: §4.2.5
