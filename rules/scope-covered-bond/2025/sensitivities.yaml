# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Sensitivities
description: >
  Each sensitivity flips a switch, narrows the tested uplifts to the rating's own, and reads the OC at which the pool
  alone would then support the rating.
inputs:
  margin_cut:
    label: Fall in floating margins to test
    description: Give it to test lower margins.
    type: percent
    range: 0% < x <= 10%
    optional: true
    source: §4.2.5
  test_no_extensions: {label: Test extensions that are not exercised, type: boolean, default: false, source: §4.2.5}
  test_time_subordination: {label: Test time subordination, type: boolean, default: false, source: §4.2.5}

steps:
  lowest_tested_uplift: {label: Lowest uplift tested, type: integer, formula: 0, source: Appendix VIII, basis: published}
  highest_tested_uplift: {label: Highest uplift tested, formula: achievable_uplift, source: Appendix VIII, basis: published}
  markets_stressed: {label: Markets are stressed, formula: true, source: Appendix V, basis: published}
  defaults_front_loaded: {label: Defaults are front-loaded, formula: false, source: §4.2.5, basis: published}
  sovereigns_downgraded: {label: Sovereigns are a category lower, formula: false, source: §4.2.5, basis: published}
  planned_bonds_issued: {label: Planned bonds are issued, formula: false, source: §4.2.5, basis: published}
  margins_cut: {label: Margins are cut, formula: false, source: §4.2.5, basis: published}
  extensions_exercised: {label: Extensions are exercised, formula: true, source: §4.2.5, basis: published}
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
    basis: published
  legal_top_up_oc:
    label: Of which to reach the legal minimum
    formula: pool_oc - break_even_oc
    source: §4.2.3
    basis: published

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
  max_rating_after_downgrade:
    label: Highest achievable rating after a downgrade
    what_if: {issuer_rating: 'notch(issuer_rating, -1)'}
    formula: max_rating
    source: §4.2.5
    basis: published
  rating_kept_after_downgrade:
    label: Rating within reach if the issuer falls one notch
    formula: worst(rating, max_rating_after_downgrade)
    source: §4.2.5
    basis: published
  oc_issuer_downgrade:
    label: For that rating, with the issuer one notch lower
    what_if:
      issuer_rating: notch(issuer_rating, -1)
      lowest_tested_uplift: notches_above(rating_kept_after_downgrade, notch(issuer_rating, -1))
      highest_tested_uplift: notches_above(rating_kept_after_downgrade, notch(issuer_rating, -1))
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published

  oc_new_issuance:
    label: With the planned bonds
    when: any(bonds.planned)
    what_if: {<<: *at_the_rating, planned_bonds_issued: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_lower_margins:
    label: With lower margins
    when: given(margin_cut)
    what_if: {<<: *at_the_rating, margins_cut: true}
    formula: max(uplifts.supporting_oc)
    source: §4.2.5
    basis: published
  oc_no_extensions:
    label: With no bond extended
    when: test_no_extensions
    what_if: {<<: *at_the_rating, extensions_exercised: false}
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
  sensitive:
    when: >
      relies_on_pool and not (given(oc_front_loaded) and given(oc_higher_premiums) and given(oc_issuer_downgrade)
      and max(oc_front_loaded, oc_higher_premiums, oc_issuer_downgrade) <= recognised_oc)
    for: oc_front_loaded
    message: >
      A standard sensitivity needs more than the recognised OC, so the rating may be lowered. Set auxiliary_notches to
      do so.
    source: §4.2.5
