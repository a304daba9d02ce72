# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Overcollateralisation that counts
inputs:
  legal_minimum_oc: {label: Legal minimum OC, type: percent, range: 0% <= x <= 100%, plausible: 0% <= x <= 30%, better: neither, source: §4.2.3}
  reported_commitment:
    label: Committed OC in the issuer's report
    description: It stands in for contractual_oc.
    type: percent
    range: 0% <= x <= 100%
    optional: true
    plausible: 0% <= x <= 50%
    better: higher
    source: Appendix V §5
  contractual_oc:
    label: Contractual OC
    description: A public, permanent and legally binding commitment.
    type: percent
    range: 0% <= x <= 100%
    derive:
      - when: given(reported_commitment) and reported_commitment > 0
        then: reported_commitment
        basis: assumed
        note: >
          A reported commitment is taken to bind in law, though older templates report any commitment there. Give
          contractual_oc from the programme's documents.
      - otherwise: 0
    plausible: 0% <= x <= 50%
    better: higher
    source: Appendix V §5
  non_performing_share:
    label: Share of the listed assets that does not perform
    type: percent
    range: 0% <= x < 100%
    default: 0%
    plausible: 0% <= x <= 5%
    better: lower
    source: Appendix XV
  available_oc:
    label: Available OC
    type: percent
    range: -100% <= x <= 10000%
    derive:
      - when: non_performing_share > 0
        then: >
          max(sum(assets.counted_balance) - non_performing_share * sum(assets.balance), 0)
          / sum(bonds.balance, where=not bonds.planned) - 1
        basis: interpreted
        note: >
          The model starts from a performing pool, so assets that do not perform give no cover. They are taken to be
          loans, so all of them are deducted even where the substitute assets are left out.
      - otherwise: sum(assets.counted_balance) / sum(bonds.balance, where=not bonds.planned) - 1
    plausible: -10% <= x <= 1000%
    better: higher
    source: Appendix XVI
  oc_volatile:
    label: OC is volatile and uncommitted
    description: It swings near the level that the rating needs, and the issuer gives no public guidance.
    type: boolean
    default: false
    better: false
    source: Appendix V §5
  oc_low_point:
    label: Stressed low point of OC
    description: From earlier years, for OC that is volatile.
    type: percent
    range: 0% <= x <= 1000%
    plausible: 0% <= x <= 200%
    better: higher
    source: Appendix V §5
  robust_oc_communication:
    label: The issuer's statements on OC are robust
    description: Asked of issuers rated BBB- or BB+.
    type: boolean
    better: true
    source: Appendix V §5
  oc_haircut:
    label: Haircut to OC
    description: The share of the available OC that is disregarded, for want of robust statements.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    source: Appendix V §5
  dormancy:
    label: Dormancy
    type: choice
    choices:
      active: The programme is in use.
      technical: Dormant after a change of law or a merger, while the issuer uses another programme.
      strategic: Dormant because the issuer is leaving the business.
    default: active
    better: neither
    source: Appendix V §5
  oc_sustainable:
    label: A discontinued programme can keep its OC
    description: The issuer has the assets to replenish the pool until the last bond, and reason to do so.
    type: boolean
    better: true
    source: Appendix V §5

steps:
  committed_oc:
    label: Committed OC that is in place
    formula: min(contractual_oc, available_oc)
    source: Appendix V §5
    basis: published
  credited_oc:
    label: OC credited to the issuer
    type: percent
    formula: &credited
      - when: dormancy != "active" and issuer_rating < full_oc_rating
        then: legal_minimum_oc
      - when: dormancy != "active" and issuer_rating == full_oc_rating
        then: legal_minimum_oc
        basis: interpreted
        note: For dormant programmes the text speaks of issuers above and below BBB. BBB itself goes with the weaker.
      - when: dormancy == "strategic" and not oc_sustainable
        then: committed_oc
        basis: interpreted
        note: The text names no level for a discontinued programme that cannot keep its OC. We count the commitment.
      - when: issuer_rating >= full_oc_rating and oc_volatile
        then: max(min(oc_low_point, available_oc), committed_oc)
      - when: issuer_rating >= full_oc_rating
        then: available_oc
      - when: issuer_rating <= contractual_oc_rating
        then: committed_oc
      - when: robust_oc_communication
        then: available_oc
      - otherwise: max(available_oc * (1 - oc_haircut), committed_oc)
        basis: interpreted
        note: The text does not size the reduction. It is the analyst's, and stops at the contractual level.
    source: Appendix V §5
    basis: published
  recognised_oc:
    label: Recognised OC
    formula: &recognised
      - when: credited_oc >= legal_minimum_oc and credited_oc <= available_oc
        then: credited_oc
      - otherwise: min(legal_minimum_oc, available_oc)
        basis: interpreted
        note: The law obliges the issuer to hold the minimum, so that counts, but only as far as the pool really holds it.
    source: Appendix V §5
    basis: published

collections:
  # The same rules, read with the row's own issuer_rating.
  lower_issuers:
    extends: true
    steps:
      stated_terms_oc:
        label: OC credited on what the case says of the issuer
        type: percent
        formula: *credited
        source: Appendix V §5
        basis: published
      credited_oc:
        label: OC credited to the issuer
        type: percent
        formula:
          - when: >
              dormancy == "active" and issuer_rating < full_oc_rating and issuer_rating > contractual_oc_rating
              and not (stated(robust_oc_communication) and (robust_oc_communication or stated(oc_haircut)))
            then: committed_oc
            basis: interpreted
            note: >
              Below BBB, the OC that counts hangs on the issuer's statements. Unless the case gives
              robust_oc_communication, and oc_haircut where that is false, only the commitment counts after a downgrade.
          - otherwise: stated_terms_oc
        source: Appendix V §5
        basis: published
      counted_oc: {label: OC that counts, formula: *recognised, source: Appendix V §5, basis: published}

flags:
  stand_in_table:
    when: has_pool and set_name(idealised) == "idealised-stand-in"
    for: [supporting_oc, uplifts.tolerated_loss, uplifts.issuer_default_probability]
    prominent: true
    message: >
      The supporting OC, and any uplift from the cover pool, rest on our stand-in for Scope's idealised tables. It may
      flatter, and Scope's own could give other figures.
    source: Appendix VI
  below_legal_minimum:
    when: available_oc < legal_minimum_oc
    for: recognised_oc
    prominent: true
    message: >
      The available OC, {available_oc}, is below the legal minimum of {legal_minimum_oc}, so the pool supports no
      uplift. Check the balances.
    source: Appendix V §5
  dormant_complexity:
    when: dormancy != "active" and complexity != "highest"
    for: max_uplift
    message: A programme in wind-down falls in the highest complexity category, unless its information is of the best kind.
    source: Figure 11
