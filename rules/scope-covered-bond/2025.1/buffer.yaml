# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Rating buffer
description: >
  Governance support may hold the rating through some downgrades of the issuer. Beyond those, the pool holds it only
  while the OC that then counts is at least the OC that is then needed.
steps:
  floor_buffer:
    label: Downgrades that governance support absorbs
    formula: max(governance_uplift - applied_uplift, 0)
    source: Appendix XIV, note 49
    basis: published
  uplift_to_keep:
    label: Uplift that the pool must support today to give the rating
    formula: applied_uplift - auxiliary_notches
    source: Appendix XIV, note 49
    basis: published
  pool_may_keep_rating:
    label: No limit stops the pool from giving the rating
    formula: >
      (has_pool or stated(cover_pool_uplift)) and notch(highest_rating, auxiliary_notches) >= rating
      and not (given(country_cap) and country_cap < rating) and not (given(counterparty_cap) and counterparty_cap < rating)
    source: Appendix XIV, note 49
    basis: published
  downgrades_in_reach:
    label: Downgrades after which the rating is still within reach
    formula:
      - {when: not pool_may_keep_rating, then: floor_buffer}
      - {when: uplift_is_unlimited, then: 'max(floor_buffer, max_rating_buffer)'}
      - otherwise: max(floor_buffer, min(max_uplift - uplift_to_keep, notches_above(issuer_rating, lowest_notched_rating)))
    source: Appendix XIV, note 49
    basis: published
  issuer_downgraded: {label: Each uplift is tested from a lower issuer rating, formula: false, source: Appendix XIV, basis: published}
  uplift_before_downgrade: {label: Uplift from which those tests count, type: integer, formula: 0, source: Appendix XIV, basis: published}
  rating_buffer:
    label: Rating buffer, in notches
    formula:
      - {when: rating < highest_rating, then: 0}
      - {when: all(downgrades.rating_holds), then: downgrades_in_reach}
      - otherwise: min(downgrades.notches, where=not downgrades.rating_holds) - 1
    source: Appendix VIII, note 43; Appendix XIV, note 49
    basis: published

collections:
  # A what-if cannot change the rows that it stands in, so these rows do not hang on the rating, as those below do.
  lower_issuers:
    label: The programme under each lower issuer rating
    over: {from: 1, to: 'notches_above(issuer_rating, lowest_notched_rating)'}
    key: notches
    source: Appendix XIV, note 49
    steps:
      issuer_rating: {label: Issuer rating, formula: 'notch(case.issuer_rating, -notches)', source: Appendix XIV, basis: published}
      pool_oc:
        label: OC at which the pool then supports the rating
        when: &tested notches > floor_buffer and notches <= downgrades_in_reach
        what_if:
          issuer_downgraded: true
          pool_could_lift: true
          uplift_before_downgrade: uplift_to_keep
          lowest_tested_uplift: uplift_to_keep + floor_buffer + 1
          highest_tested_uplift: uplift_to_keep + downgrades_in_reach
        formula: match(notches, uplifts.downgrade, uplifts.supporting_oc)
        source: Appendix XIV, note 49
        basis: published
      recognised_oc:
        label: Recognised OC
        when: *tested
        what_if: {pool_could_lift: true}
        formula: counted_oc
        source: Appendix V §5
        basis: published

  downgrades:
    label: OC that keeps the rating after a downgrade of the issuer
    over: {from: 1, to: downgrades_in_reach}
    key: notches
    source: Appendix XIV, note 49
    steps:
      issuer_rating: {label: Issuer rating, formula: 'notch(case.issuer_rating, -notches)', source: Appendix XIV, basis: published}
      needs_pool: {label: The rating then relies on the pool, formula: notches > floor_buffer, source: Appendix XIV, basis: published}
      supporting_oc:
        label: Supporting OC
        description: n/a where no OC is enough.
        when: has_pool
        formula: match(notches, lower_issuers.notches, lower_issuers.pool_oc) if needs_pool else legal_minimum_oc
        source: Appendix XIV, note 49
        basis: published
      recognised_oc:
        label: Recognised OC
        when: has_pool and needs_pool
        formula: match(notches, lower_issuers.notches, lower_issuers.recognised_oc)
        source: Appendix V §5
        basis: published
      rating_holds:
        label: Rating holds
        formula:
          - {when: not needs_pool, then: true}
          - when: stated(cover_pool_uplift)
            then: uplift_to_keep + notches <= cover_pool_uplift
            basis: interpreted
            note: An uplift that the case gives for the pool is taken to hold under a weaker issuer too.
          - otherwise: given(supporting_oc) and recognised_oc >= supporting_oc
        source: Appendix XIV, note 49
        basis: published
