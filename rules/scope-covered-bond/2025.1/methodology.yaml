# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Covered bonds
publisher: Scope Ratings
document: Covered Bond Rating Methodology, 2025
status: published
effective: 2025-12-31
based_on: scope-covered-bond@2025
effective_basis: assumed    # only the year is known
change_note: >
  Corrects 2025. OC that does not survive the issuer, or that the pool does not hold, gets no credit. Swaps go with what
  they hedge. The issuer's weaker view of an obligor counts. The rating buffer needs enough OC. Pass-through safeguards
  cannot lower the rating. Adds amortising, callable and match-funded bonds, and a liquidity line. A state is
  one obligor, whichever borrowers are named. A pass-through holds cash back for its swaps. Loans that do not
  perform are deducted in full. Cross-checks doubt likely slips, and a summary report that contradicts itself.
tables: [scope-covered-bond@2025.1, transparency-template@2025]
outputs: [rating, rating_floor, max_rating, governance_uplift, max_uplift, cover_pool_uplift, max_rating_buffer, max_rating_stress]
rated: [rating]
key_drivers: [issuer_rating, available_oc, complexity, residential_default_rate, base_decline, sovereign_rating]
followed: [supporting_oc]
further_outputs:
  - foreign_currency_rating
  - rating_buffer
  - available_oc
  - recognised_oc
  - supporting_oc
  - pool_oc
  - credit_risk_oc
  - market_risk_oc
  - legal_top_up_oc
  - binding_scenario
  - unallocated_defaults
  - oc_front_loaded
  - oc_higher_premiums
  - oc_halved_loss
  - oc_issuer_downgrade
  - rating_kept_after_downgrade
  - oc_new_issuance
  - oc_lower_margins
  - oc_no_extensions
  - oc_no_calls
  - oc_time_subordination
  - review_years
  - uplifts.rating
  - uplifts.stress
  - uplifts.recovery
  - uplifts.premium
  - uplifts.tolerated_loss
  - uplifts.supporting_oc
  - uplifts.supported
  - downgrades.issuer_rating
  - downgrades.supporting_oc
  - downgrades.recognised_oc
  - downgrades.rating_holds
  - segments.balance
  - segments.life
  - pools.mean_default_rate
  - pools.cov
  - pools.obligors
  - pools.tail_default_rate
  - pools.tail_error
  - currencies.rise
  - currencies.fall
layout:
  - title: Governance support
    summary: true
    rows: [issuer_rating, legal_uplift, resolution_uplift, governance_uplift]
  - title: Room for uplift
    rows: [complexity, liquidity_protection, pass_through, max_uplift, max_rating, max_rating_buffer, max_rating_stress]
  - title: Cover pool
    table: [segments.balance, segments.life, segments.fee]
  - title: Default distributions
    table: [pools.mean_default_rate, pools.cov, pools.obligors, pools.tail_default_rate, pools.tail_error]
  - title: Currency stress
    table: [currencies.rise, currencies.fall]
  - title: Stress and supporting OC by rating
    table: [uplifts.rating, uplifts.stress, uplifts.recovery, uplifts.premium, uplifts.tolerated_loss, uplifts.supporting_oc, uplifts.supported]
  - title: Overcollateralisation
    summary: true
    rows: [available_oc, recognised_oc, legal_minimum_oc, supporting_oc]
  - title: The pool at the rating
    rows: [pool_oc, credit_risk_oc, market_risk_oc, legal_top_up_oc, binding_scenario, unallocated_defaults]
  - title: Sensitivities of that OC
    rows:
      - oc_front_loaded
      - oc_higher_premiums
      - oc_halved_loss
      - rating_kept_after_downgrade
      - oc_issuer_downgrade
      - oc_new_issuance
      - oc_lower_margins
      - oc_no_extensions
      - oc_no_calls
      - oc_time_subordination
  - title: Keeping the rating if the issuer is downgraded
    table: [downgrades.issuer_rating, downgrades.supporting_oc, downgrades.recognised_oc, downgrades.rating_holds]
  - title: Monitoring
    rows: [rating_buffer, large_oc_buffer, review_years]
  - title: Rating
    path: true
    rows: [issuer_rating, governance_uplift, rating_floor, max_uplift, cover_pool_uplift, auxiliary_notches, pool_rating,
           country_cap, counterparty_cap, rating, foreign_currency_rating]
charts:
  - {title: Uplift ladder, kind: bar, x: ladder.rung, y: [ladder.notches]}
  - {title: Maturity mismatch, kind: bar, x: mismatch.year, y: [mismatch.assets_due, mismatch.bonds_due]}
  - {title: Cumulative surplus or gap of principal, kind: area, x: mismatch.year, y: [mismatch.cumulative_gap]}
  - {title: Supporting OC by rating, kind: bar, x: uplifts.rating, y: [uplifts.supporting_oc]}
