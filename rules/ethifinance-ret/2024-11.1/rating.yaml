# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Anchor rating and modifiers
inputs:
  liquidity_notches:
    label: Liquidity, in notches
    description: A judgement under the publisher's general corporate methodology. Weigh the accounts and the cash waterfall too.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §3.4.1
  country_notches:
    label: Country risk, in notches
    description: A judgement under the publisher's general corporate methodology.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §3.4.2
  insurance_notches:
    label: Insurance policy, in notches
    description: For cover below the market's standard, rights that are not assigned, or a weak insurer.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §3.4.3
  other_notches:
    label: Other factors, in notches
    description: For ESG, the sponsor, hedging, the structure, or construction risk that the scorecard misses.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §3, §3.3

steps:
  anchor_score:
    label: Anchor score
    required_step: true
    formula: ret_weights(asset_risk_score, financial_risk_score)
    range: 1 <= x <= 7.9
    source: Table 19
    basis: published
  anchor_rating:
    label: Anchor rating
    required_step: true
    formula: score_rating(round(anchor_score, score_decimals))
    source: Table 3
    basis: published
  capped_rating:
    label: After the construction cap
    required_step: true
    when: under_construction
    formula: worst(anchor_rating, construction_rating, construction_cap)
    source: §3.3
    basis: published
  rating:
    label: Rating
    description: The issuer's, and that of its debt where there is one class.
    formula:
      - when: liquidity_notches + country_notches + insurance_notches + other_notches < 0
        then: >
          notch(capped_rating if under_construction else anchor_rating,
          liquidity_notches + country_notches + insurance_notches + other_notches)
        basis: interpreted
        note: The text does not say how modifiers combine. We add them up as notches, after any construction cap.
      - otherwise: capped_rating if under_construction else anchor_rating
    source: §3.4
    basis: published
  stricter_rating:
    label: Rating on the stricter reading
    what_if: {band_slide: 1}
    formula: rating
    source: §3, under Table 19
    basis: interpreted
    note: The text allows a stricter reading than ours. This rating places each ratio linearly within its band.
