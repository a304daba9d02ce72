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
    source: Appendix V §7
  pass_through:
    label: Conditional pass-through programme
    description: A bond that cannot be repaid waits for the pool's own cash, and no assets are sold.
    type: boolean
    default: false
    source: §2
  pass_through_safeguards:
    label: The issuer's influence is contained
    description: For a pass-through programme. It has tight replenishment rules, risk limits and dynamic, committed OC.
    type: boolean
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
    source: §4.2.3
  auxiliary_notches:
    label: Auxiliary considerations, in notches
    description: Taken off the pool's uplift for ESG factors or for high sensitivities.
    type: integer
    range: -19 <= x <= 0
    default: 0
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
  max_uplift:
    label: Maximum uplift, in notches
    formula:
      - when: not liquidity_protection
        then: governance_uplift
        source: Appendix V §7
      - when: pass_through and pass_through_safeguards
        then: notches_above(highest_rating, issuer_rating)
        source: §2
        basis: assumed
        note: The text sets no limit, but stresses need a scale. We take the distance to AAA.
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
    formula: max_uplift - achievable_uplift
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
  rating_buffer:
    label: Rating buffer, in notches
    formula: max_rating_buffer if rating == highest_rating else 0
    source: Appendix XVI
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
