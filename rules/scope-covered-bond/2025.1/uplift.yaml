# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cover pool uplift and the rating
inputs:
  complexity:
    label: Cover pool complexity
    type: choice
    ordered: true
    choices:
      low: Detailed, current and forward-looking information on the pool, underwriting, issuance and counterparties.
      moderate: Granular, standard assets and balanced maturities, with quarterly reports on an industry template.
      high: Common assets, but concentrated or with opaque hedging, and only template reports.
      highest: In wind-down, bespoke or illiquid assets, material currency risk, or sparse reports.
    source: Figure 11
  liquidity_protection:
    label: Short-term liquidity is protected
    description: The programme has a liquidity buffer, or its manager may extend the bonds.
    type: boolean
    better: true
    source: Appendix V §7
  pass_through:
    label: Conditional pass-through programme
    description: A bond that cannot be repaid waits for the pool's own cash, and no assets are sold.
    type: boolean
    default: false
    better: neither
    source: §2
  pass_through_safeguards:
    label: The issuer's influence is contained
    description: For a pass-through programme. It has tight replenishment rules, risk limits and dynamic, committed OC.
    type: boolean
    better: true
    source: §2
  cover_pool_uplift:
    label: Uplift that the pool supports, in notches
    description: Counted from the issuer rating. Give it only to stand in for an analysis made elsewhere.
    type: integer
    range: 0 <= x <= 19
    required_step: true
    derive:
      - when: has_pool and count(report_gaps, where=given(report_gaps.effect)) > 0
        then: max(uplifts.uplift if uplifts.supported else 0)
        basis: assumed
        note: The pool or the bonds are estimated from a summary report. Line-by-line lists replace the estimates.
      - when: has_pool
        then: max(uplifts.uplift if uplifts.supported else 0)
      - otherwise: 0
        basis: interpreted
        note: With no pool to analyse, the pool gets no credit and the rating is the governance floor.
    better: higher
    source: §4.2.3
  auxiliary_notches:
    label: Auxiliary considerations, in notches
    description: Taken off the pool's uplift for ESG factors or for high sensitivities.
    type: integer
    range: -19 <= x <= 0
    default: 0
    better: higher
    source: §4.2.4, §4.2.5
  illustrative_inputs:
    label: Inputs that are only illustrative
    description: Name any inputs that you made up for want of data. The result then says so beside the rating.
    type: text
    optional: true
    source: §3

steps:
  has_pool:
    label: The case describes its pool
    formula: given(assets) or given(bonds)
    source: Appendix XV
    basis: published
  pool_survives_issuer:
    label: The pool and its OC survive the issuer
    formula:
      - when: (stated(continued_payments) and not continued_payments) or (stated(enhancements_survive) and not enhancements_survive)
        then: false
        basis: interpreted
        note: >
          The text withholds credit above governance support where its mitigants are absent, and points to Appendix I.
          We apply that where payments do not continue, or where enhancements do not survive the issuer.
      - when: stated(segregation) and not segregation
        then: false
        basis: interpreted
        note: A pool that is not segregated does not survive the issuer, and neither does its OC.
      - when: stated(legal_uplift) and legal_uplift == 0 and not stated(segregation)
        then: false
        basis: interpreted
        note: >
          Appendix I gives the legal framework no credit where segregation is in doubt. So a case that gives it none is
          taken not to be segregated, unless it gives segregation.
      - otherwise: true
    source: Appendix V §7
    basis: published
  uplift_is_unlimited:
    label: The uplift has no limit
    formula: liquidity_protection and pool_survives_issuer and pass_through and pass_through_safeguards
    source: §2
    basis: published
  max_uplift:
    label: Maximum uplift, in notches
    formula:
      - when: not liquidity_protection or not pool_survives_issuer
        then: governance_uplift
        source: Appendix V §7
      - when: uplift_is_unlimited
        then: >
          max(notches_above(highest_rating, issuer_rating),
          governance_uplift + (complexity_notches(complexity) if stated(complexity) else 0))
        source: §2
        basis: assumed
        note: >
          The text sets no limit, but stresses need a scale. We take the distance to AAA, or the ordinary maximum if
          that is more, so that safeguards never raise the stress.
      - otherwise: governance_uplift + complexity_notches(complexity)
    source: §4.2.1
    basis: published
  max_rating:
    label: Highest achievable rating
    formula: notch(issuer_rating, max_uplift)
    source: §4.2.1
    basis: published
  achievable_uplift:
    label: Uplift to the highest achievable rating, in notches
    formula: notches_above(max_rating, issuer_rating)
    source: Appendix VIII
    basis: published
  max_rating_buffer:
    label: Unused notches at the highest achievable rating
    formula:
      - when: uplift_is_unlimited
        then: max(max_uplift - achievable_uplift, notches_above(issuer_rating, lowest_tabulated_rating))
        basis: interpreted
        note: An uplift with no limit is never used up, so we count the notches down to the last tabulated rating.
      - otherwise: max_uplift - achievable_uplift
    source: Appendix XIV, note 49
    basis: published
  max_rating_stress:
    label: Stress level at the highest achievable rating
    type: percent
    formula:
      - when: max_uplift > 0
        then: achievable_uplift / max_uplift
      - otherwise: 0
        basis: assumed
        note: With no uplift to scale by, the stress level is zero.
    source: Appendix VIII
    basis: published
  pool_rating:
    label: Rating that the pool supports
    formula: notch(issuer_rating, max(min(cover_pool_uplift, achievable_uplift) + auxiliary_notches, 0))
    source: Appendix X
    basis: published
  rating:
    label: Covered bond rating
    formula:
      - when: pass_through and constrained_rating < rating_floor
        then: rating_floor
        source: §2
        basis: interpreted
        note: >
          The text floors the pool's support for a pass-through programme at the issuer rating. We take governance
          support to apply to it as to any other.
      - otherwise: best(rating_floor, constrained_rating)
    source: Appendix X
    basis: published
  applied_uplift:
    label: Uplift of the rating, in notches
    formula: notches_above(rating, issuer_rating)
    source: Appendix X
    basis: published
  relies_on_pool:
    label: The rating relies on the pool
    formula: rating > rating_floor
    source: Appendix X
    basis: published
  pool_could_lift:
    label: The pool could lift the rating above the floor
    formula: max_rating > rating_floor
    source: Appendix X
    basis: published

collections:
  ladder:
    label: Uplift ladder
    over: [Legal framework, Governance support, Cover pool, Rating, Maximum]
    key: rung
    source: Figure 1
    steps:
      notches:
        label: Notches above the issuer
        formula:
          - {when: rung == "Legal framework", then: legal_uplift}
          - {when: rung == "Governance support", then: governance_uplift}
          - {when: rung == "Cover pool", then: 'notches_above(constrained_rating, issuer_rating)'}
          - {when: rung == "Rating", then: applied_uplift}
          - otherwise: max_uplift
        source: Figure 1
        basis: published

flags:
  cover_pool_not_analysed:
    when: not has_pool and not stated(cover_pool_uplift)
    for: cover_pool_uplift
    prominent: true
    message: >
      The cover pool analysis was skipped, because the case lists no assets or bonds. The rating rests on governance
      support alone.
    source: §4.2
  cover_pool_uplift_given:
    when: stated(cover_pool_uplift)
    for: cover_pool_uplift
    prominent: true
    message: >
      The rating skipped the cover pool analysis. Its uplift of {cover_pool_uplift} notches was given by the case, not
      computed.
    source: §4.2
  illustrative:
    when: given(illustrative_inputs)
    prominent: true
    message: 'This result is illustrative. These inputs are not the programme''s own: {illustrative_inputs}'
    source: §3
  no_legal_credit:
    when: legal_uplift == 0 and rating > issuer_rating
    for: rating
    prominent: true
    message: >
      The legal framework earns no credit, so the pool may not be segregated. Check that any rating above the issuer's
      is warranted.
    source: Appendix I
  pool_does_not_survive:
    when: not pool_survives_issuer
    for: max_uplift
    prominent: true
    message: >
      The pool, its payments or its OC may not survive the issuer, so the pool gets no credit above governance support.
    source: Appendix V §7
  legal_gap_not_named:
    when: >
      relies_on_pool and legal_uplift < full_legal_notches
      and not (stated(continued_payments) and stated(enhancements_survive))
    for: rating
    prominent: true
    message: >
      The legal framework lacks a feature, and the case does not say which. Give continued_payments and
      enhancements_survive: if either is false, the pool gets no credit above governance support.
    source: Appendix V §7
  weak_eligibility_rules:
    when: stated(eligibility_rules) and not eligibility_rules and relies_on_pool
    for: rating
    message: >
      No binding rules keep good assets in the pool and cover its liquidity risk, which may rule out credit above
      governance support. Set auxiliary_notches to take it away.
    source: Appendix V §7
