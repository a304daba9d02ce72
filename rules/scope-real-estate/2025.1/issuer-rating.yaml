# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Supplementary drivers and the issuer rating
collections:
  debt:
    extends: true
    inputs:
      hedged_share:
        label: Share fixed or hedged
        description: Not needed for debt that falls due within two years.
        type: percent
        range: 0% <= x <= 100%
        better: higher
        source: §5.3.1 [80]
    steps:
      exposed_share:
        label: Share exposed to rates
        type: percent
        formula: 1 if years_to_maturity <= refinancing_years else 1 - hedged_share
        source: §5.3.1 [80]
        basis: published
  rating_path:
    label: Path to the issuer rating
    over: [Business risk, Financial risk, Both profiles, After liquidity, After financial policy, Issuer rating]
    source: §6
    steps:
      rating:
        label: Rating
        formula:
          - {when: name == "Business risk", then: business_risk_profile}
          - {when: name == "Financial risk", then: financial_risk_profile}
          - {when: name == "Both profiles", then: anchor_rating}
          - {when: name == "After liquidity", then: 'notch(anchor_rating, liquidity_notches)'}
          - {when: name == "After financial policy", then: 'notch(anchor_rating, liquidity_notches + policy_notches)'}
          - otherwise: issuer_rating
        source: §6
        basis: published

inputs:
  debt_exposed_to_rates:
    label: Share of debt exposed to rates
    description: Debt that is unhedged, or falls due within two years. Take a forward view.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    derive: weighted_mean(debt.exposed_share, debt.amount)
    source: §5.3.1 [80]
  rate_risk_counted:
    label: The financial profile already holds the rate risk
    description: Write true to leave Table 8 out, so that the risk does not count twice.
    type: boolean
    better: true
    default: false
    source: §5.3.1 [80]
  financial_policy_notches: &judged_notches
    label: Other financial policy, in notches
    description: Such as fast growth on borrowed money. A judgement under the General Corporate Rating Methodology.
    type: integer
    range: -19 <= x <= 19
    plausible: -4 <= x <= 0
    better: higher
    default: 0
    source: §5.3.1 [78], [81]
  governance_notches:
    <<: *judged_notches
    label: Governance and structure, in notches
    description: &general A judgement under the General Corporate Rating Methodology.
    source: §5.3.2
  support_notches:
    <<: *judged_notches
    label: Parent or government support, in notches
    plausible: -6 <= x <= 12
    description: A judgement under the General Corporate Rating Methodology, or the one for government-related entities.
    source: §5.3.3
  peer_notches: {<<: *judged_notches, label: 'Peer context, in notches', description: *general, plausible: -3 <= x <= 2, source: §5.3.4}
  business_profile_weight:
    label: Weight of the business risk profile
    description: The financial risk profile takes the rest.
    type: percent
    range: 0% <= x <= 100%
    plausible: 10% <= x <= 90%
    better: neither
    derive:
      - when: business_risk_profile <= weak_business_profile and financial_risk_profile > business_risk_profile
        then: weak_business_weight
      - when: mean_of_profiles > crossover_top
        then: investment_grade_business_weight
      - when: mean_of_profiles < crossover_bottom
        then: high_yield_business_weight
      - otherwise: crossover_business_weight
    replaceable: true
    source: §6 [93]
  issuer_rating:
    label: Issuer rating
    description: Give it to rate only the debt.
    type: rating
    better: higher
    required_step: true
    derive: notch(anchor_rating, liquidity_notches + policy_notches + governance_notches + support_notches + peer_notches)
    source: §6 [93]
    basis: interpreted
    note: The text does not say how liquidity and the supplementary drivers combine. We add their notches and apply the sum.

steps:
  ltv_for_rates:
    label: Loan/value for Table 8
    type: percent
    formula: max(ltv, recent_ltv) if has_long_history else ltv
    source: Table 8
    basis: published
  rate_exposure_notches:
    label: Rate exposure, in notches
    type: integer
    formula: rate_exposure(ltv_for_rates, debt_exposed_to_rates)
    range: -19 <= x <= 0
    source: Table 8
    basis: interpreted
    note: A boundary that two rows or columns of Table 8 share goes to the weaker.
  ltv_is_known:
    label: The case gives loan/value, or its figures
    formula: stated(ltv) or given(derived(ltv))
    source: §5.3.1 [80]
    basis: published
  exposed_share_is_known:
    label: The case gives the share of debt exposed to rates, or its figures
    formula: stated(debt_exposed_to_rates) or given(derived(debt_exposed_to_rates))
    source: §5.3.1 [80]
    basis: published
  rate_exposure_is_unknown:
    label: The case gives its financial profile, and lacks a figure for Table 8
    description: A list of debt that gives some hedged shares is asked for the rest.
    formula: >
      stated(financial_risk_profile) and not stated(rate_exposure_notches)
      and (not ltv_is_known if exposed_share_is_known else not any(given(debt.hedged_share)))
    source: §5.3.1 [80]
    basis: published
  lacking_for_rate_exposure:
    label: What Table 8 lacks
    formula:
      - {when: ltv_is_known, then: '"debt_exposed_to_rates"'}
      - {when: exposed_share_is_known, then: '"ltv"'}
      - otherwise: '"ltv and debt_exposed_to_rates"'
    source: §5.3.1 [80]
    basis: published
  certain_rate_notches:
    label: Rate exposure that is certain, in notches
    type: integer
    formula: rate_exposure(ltv_for_rates if ltv_is_known else 0, debt_exposed_to_rates if exposed_share_is_known else 0)
    range: -19 <= x <= 0
    source: Table 8
    basis: interpreted
    note: Where a figure for Table 8 is lacking, we take the mildest cell that the other figure allows.
  policy_notches:
    label: Financial policy, in notches
    type: integer
    formula:
      - when: rate_risk_counted
        then: financial_policy_notches
      - when: rate_exposure_is_unknown
        then: financial_policy_notches + certain_rate_notches
        basis: assumed
        note: >
          We take a financial profile that lacks a figure for Table 8 to hold any rate risk beyond the notch that is certain.
          Give both ltv and debt_exposed_to_rates, or rate_risk_counted, to replace this.
      - otherwise: financial_policy_notches + rate_exposure_notches
    source: §5.3.1
    basis: published
  mean_of_profiles:
    label: Mean of the two profiles
    formula: rating_scale(round(average(position(business_risk_profile), position(financial_risk_profile))))
    source: §6 [93]
    <<: &indicative
      basis: interpreted
      note: >
        The text is no scorecard. For an indicative result, a category counts as its middle notch, notches are averaged
        by weight, and a tie rounds to the weaker.
  financial_profile_weight:
    label: Weight of the financial risk profile
    type: percent
    formula:
      - when: stated(business_profile_weight)
        then: 1 - business_profile_weight
      - otherwise: 1 - business_profile_weight
        basis: assumed
        note: The committee sets the weights, and the text gives only their direction. Give business_profile_weight to replace this.
    source: §6 [93]
    basis: published
  weighted_profiles:
    label: Weighted mean of the two profiles
    formula: >
      rating_scale(round(blend(position(business_risk_profile), business_profile_weight,
      position(financial_risk_profile), financial_profile_weight)))
    source: §6 [93]
    <<: *indicative
  weak_business_is_bolstered:
    label: The financial profile lifts a weak business too far
    formula: business_risk_profile <= weak_business_profile and weighted_profiles > notch(business_risk_profile, weak_business_uplift)
    source: §6 [93]
    basis: published
  anchor_rating:
    label: Both profiles together
    formula:
      - when: not stated(business_profile_weight) and weak_business_is_bolstered
        then: notch(business_risk_profile, weak_business_uplift)
      - otherwise: weighted_profiles
    source: §6 [93]
    <<: *indicative

flags:
  rate_exposure_not_tested:
    when: not rate_risk_counted and rate_exposure_is_unknown
    for: policy_notches
    prominent: true
    message: >
      Table 8 counts only as far as it is certain, at {certain_rate_notches} in notches, and could lower the rating. Give
      {lacking_for_rate_exposure}, or write rate_risk_counted.
    source: §5.3.1 [80]
  weight_bolsters_a_weak_business:
    when: stated(business_profile_weight) and weak_business_is_bolstered
    for: anchor_rating
    prominent: true
    message: The weight given lifts a business profile of {business_risk_profile} to {anchor_rating}. A weak business should not be bolstered.
    source: §6 [93]
  indicative_rating:
    when: true
    for: anchor_rating
    prominent: true
    message: The issuer rating is indicative. The publisher sets no weights; its committee weighs each case.
    source: §5 [18], §6 [93]
