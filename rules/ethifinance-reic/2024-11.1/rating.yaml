# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Anchor rating and modifiers
inputs:
  cap_at_main_tenant:
    label: Cap the anchor at the largest tenant's rating
    description: For a company with weak assets that leans on one tenant.
    type: boolean
    better: false
    default: false
    source: §2.1.2.1
  liquidity_notches:
    label: Liquidity, in notches
    description: A judgement under the publisher's general corporate methodology. The refinancing test informs it.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §2.3.1
  country_notches:
    label: Country risk, in notches
    description: A judgement under the publisher's general corporate methodology.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §2.3.2
  esg_notches:
    label: ESG controversies, in notches
    description: A judgement under the publisher's general corporate methodology.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §2.3.3

steps:
  anchor_score:
    label: Anchor score
    required_step: true
    formula: reic_weights(business_risk_score, financial_risk_score)
    range: 1 <= x <= 7.9
    source: Table 2
    basis: published
  scorecard_rating:
    label: Scorecard rating
    required_step: true
    formula: score_rating(round(anchor_score, score_decimals))
    source: Table 3
    basis: published
  leans_on_one_tenant:
    label: Weak assets with one dominant tenant
    formula: top_tenant_share > capping_tenant_share and attractiveness_category >= capping_attractiveness
    source: §2.1.2.1
    basis: published
  anchor_rating:
    label: Anchor rating
    formula:
      - when: cap_at_main_tenant
        then: cap(scorecard_rating, main_tenant_rating)
        source: §2.1.2.1
      - otherwise: scorecard_rating
    source: Table 3
    basis: published
  rating:
    label: Issuer rating
    formula:
      - when: liquidity_notches + country_notches + esg_notches < 0
        then: notch(anchor_rating, liquidity_notches + country_notches + esg_notches)
        basis: interpreted
        note: How the modifiers work is set out in the general methodology, which we lack. We add them up as notches.
      - otherwise: anchor_rating
    source: §2.3
    basis: published
  stricter_rating:
    label: Rating on the stricter readings
    what_if:
      band_slide: 1
      diversification_gain: min(diversification_gain, diversification_gain / notches_per_point)
    formula: rating
    source: §2, under Table 2; §2.1.2.1
    basis: interpreted
    note: >
      The text allows stricter readings than ours. This rating places each ratio linearly within its band, and takes
      a gain from Tables 11 and 12 as notches. A loss from those tables stays in whole categories, which is the stricter.

flags:
  main_tenant_cap:
    when: not cap_at_main_tenant and leans_on_one_tenant
    for: anchor_rating
    message: >
      One tenant pays {top_tenant_share} of the rent on weak assets, so the anchor may be capped at its rating.
      Set cap_at_main_tenant to do so.
    source: §2.1.2.1

requirements:
  cap_needs_a_dominant_tenant:
    require: not cap_at_main_tenant or leans_on_one_tenant
    for: anchor_rating
    message: >
      cap_at_main_tenant applies only when one tenant pays more than {capping_tenant_share} of the rent
      and the attractiveness category is {capping_attractiveness} or weaker
    source: §2.1.2.1
