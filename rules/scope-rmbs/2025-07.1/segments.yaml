# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Segments
collections:
  segments:
    label: Segments
    description: >
      For a pool that is too mixed for one distribution. Each loan then names its segment. A rate that a segment leaves
      out comes from its own loans where the method is loan by loan, and otherwise from the case.
    unique: true
    default: []
    source: §5.2.1
    inputs:
      name: {label: Segment, type: text, source: §5.2.1}
      base_default_rate:
        label: Base case default rate
        type: percent
        range: 0% < x < 100%
        derive: match(name, sub_pools.name, sub_pools.scored_rate) if scores_by_loan else case.base_default_rate
        better: lower
        plausible: 0.1% <= x <= 60%
        accept: [{finding: inversion, reason: "The publication pins the distribution at the distressed rate, so a higher mean thins the tail beyond it. That can lift a senior note, and thin_tail flags it."}]
        source: §5.2.1.1
      distressed_default_rate:
        label: Distressed default rate
        type: percent
        range: 0% < x <= 100%
        derive:
          - when: monitoring
            then: min(base_default_rate * base_default_factor + monitoring_distance, 1)
            source: §6.4
            basis: interpreted
            note: The text keeps one distance to the mean. Each segment that states no distressed rate takes the pool's.
          - otherwise: match(name, sub_pools.name, sub_pools.loan_by_loan_rate)
        required_step: true
        better: lower
        plausible: x >= 2%
        source: §5.2.1.2
      base_recovery_rate:
        label: Base case recovery rate
        type: percent
        range: 0% <= x <= 100%
        derive: match(name, sub_pools.name, sub_pools.sale_rate) if recovers_by_loan else case.base_recovery_rate
        better: higher
        plausible: 5% <= x <= 99.5%
        source: §5.2.2.1
      recovery_months:
        label: Months from default to recovery
        description: It replaces the case's recovery_months or recovery_timing.
        type: integer
        range: 0 <= x <= 240
        optional: true
        better: lower
        plausible: 3 <= x <= 120
        source: §5.2.2.3
      prepayment_rate:
        label: Medium yearly prepayment rate
        description: The low and high rates lie as many points from it as the case's do from the case's.
        type: percent
        range: 0% <= x <= 90%
        derive: case.prepayment_rate
        better: neither
        plausible: 0.5% <= x <= 50%
        source: §5.2.3
      guarantee_uplift: {label: Points added to the base case for guarantees, type: percent, range: 0% <= x <= 100%, derive: case.guarantee_uplift, better: higher, source: §5.2.2.1}
      guaranteed_share: {label: Share guaranteed or insured, type: percent, range: 0% <= x <= 100%, derive: case.guaranteed_share, better: higher, source: §5.2.2.2}
      guarantee_strength: {label: Strength of the guarantee, type: percent, range: 0% <= x <= 100%, derive: case.guarantee_strength, better: higher, source: §5.2.2.2}
      guarantor_efficiency: {label: Efficiency of the guarantor, type: percent, range: 0% <= x <= 100%, derive: case.guarantor_efficiency, better: higher, source: §5.2.2.2}
      guarantee_stability: {label: Stability of the guarantee's record, type: percent, range: 0% <= x <= 100%, derive: case.guarantee_stability, better: higher, source: §5.2.2.2}
    steps:
      guarantee_points:
        label: Points added for guarantees
        type: percent
        formula:
          - when: guarantee_uplift > 0
            then: guarantee_uplift
            basis: interpreted
            note: The text lets guarantees modify the base case and does not say how. We add points, within any 95% cap.
          - otherwise: 0
        source: §5.2.2.1
        basis: published
      effective_haircut:
        label: Recovery haircut applied
        type: percent
        formula:
          - when: guaranteed_share > 0
            then: serviced_haircut * (1 - guaranteed_share * guarantee_strength * guarantor_efficiency * guarantee_stability)
          - otherwise: serviced_haircut
        source: §5.2.2.2
        basis: published
      prepayment_shift:
        label: Points of prepayment above the case's
        type: percent
        formula:
          - when: stated(prepayment_rate)
            then: prepayment_rate - case.prepayment_rate
            basis: interpreted
            note: The text gives low and high rates for a country only. A segment's keep the case's distance from the medium rate.
          - otherwise: 0
        source: §5.2.3
        basis: published
    requirements:
      segment_has_loans:
        require: given(match(name, sub_pools.name, sub_pools.balance))
        for: sub_pools
        message: no loan names the segment {name}
        source: §5.2.1
  loans:
    extends: true
    inputs:
      segment: {label: Segment, description: Needed if the case lists segments., type: text, source: §5.2.1}
  # One row for the whole pool, or one for each segment.
  sub_pools:
    label: Distributions in the cash flows
    group: loans
    by: segment if segmented else "pool"
    source: §5.2.1
    steps:
      number: {label: Number, formula: rank(balance), type: integer, source: §5.2.1, basis: published}
      balance: {label: Performing balance, formula: sum(loans.performing_balance), type: amount, source: §5.2.1, basis: published}
      defaulted: {label: Balance in default, formula: 'sum(loans.balance, where=loans.in_default)', type: amount, source: §5.3, basis: published}
      scored_rate:
        label: Scored default rate
        formula: weighted_mean(loans.scored_default_rate, loans.balance)
        type: percent
        source: §5.2.1.1
        basis: published
      loan_by_loan_rate:
        label: Distressed default rate, loan by loan
        formula: weighted_mean(loans.distressed_rate, loans.balance)
        type: percent
        source: §5.2.1.2
        basis: published
      sale_rate:
        label: Recovery from sales
        formula: min(weighted_mean(loans.sale_recovery, loans.balance), fundamental_recovery_cap)
        type: percent
        source: §5.2.2.1
        basis: published
      mean_default:
        label: Mean default rate
        type: percent
        range: 0% < x < 100%
        formula:
          - when: segmented
            then: match(name, segments.name, segments.base_default_rate) * base_default_factor * migration_factor
          - otherwise: adjusted_default_rate * migration_factor
        source: §5.2.1
        basis: published
      distressed_default:
        label: Distressed default rate
        formula: >
          min((match(name, segments.name, segments.distressed_default_rate) if segmented else distressed_default_rate)
          * migration_factor, 1)
        type: percent
        source: §5.2.1
        basis: published
      segment_cov:
        label: Segment's coefficient of variation
        plugin: fit_inverse_gaussian
        with:
          mean: mean_default
          distressed: distressed_default
          tail: distress_probability
        when: segmented
        source: §5.2.1
        basis: interpreted
        note: Two inverse Gaussians have the same mean and distressed rate. We take the one with the smaller variance.
      cov: {label: Coefficient of variation, formula: segment_cov if segmented else default_cov, range: x > 0, source: §5.2.1, basis: published}
      mean_recovery:
        label: Mean recovery rate
        type: percent
        range: 0% <= x <= 100%
        formula:
          - when: segmented
            then: >
              min(match(name, segments.name, segments.base_recovery_rate + segments.guarantee_points), recovery_ceiling)
              * recovery_kept
          - otherwise: mean_recovery_rate
        source: §5.2.2.1
        basis: published
      segment_fit:
        label: Segment's Beta distribution
        when: segmented
        plugin: fit_beta
        with:
          mean: mean_recovery
          distressed: mean_recovery * (1 - match(name, segments.name, segments.effective_haircut))
          tail: distress_probability
        source: §5.2.2
        basis: published
      alpha: {label: Alpha, formula: segment_fit.alpha if segmented else recovery_alpha, source: Appendix II, basis: published}
      beta: {label: Beta, formula: segment_fit.beta if segmented else recovery_beta, source: Appendix II, basis: published}
      recovery_wait:
        label: Segment's own months to recovery
        when: segmented
        formula: match(name, segments.name, segments.recovery_months if given(segments.recovery_months) else na)
        type: integer
        source: §5.2.2.3
        basis: published
      prepayment_shift:
        label: Points of prepayment above the case's
        when: segmented
        formula: match(name, segments.name, segments.prepayment_shift)
        type: percent
        source: §5.2.3
        basis: published
    flags:
      thin_tail:
        when: distressed_default < thin_tail_multiple * mean_default
        for: projection
        message: >
          The distressed default rate is under {thin_tail_multiple} the base case. The distribution is pinned at the
          distressed rate, so a higher base case thins the tail beyond it, and can lift a senior note. Check that the
          distressed rate reflects what raised the base case.
        prominent: true
        source: §5.2.1
    requirements:
      segment_is_listed:
        require: not segmented or given(match(name, segments.name, segments.name))
        for: sub_pools
        message: loans name the segment {name}, which is not listed under segments
        source: §5.2.1

requirements:
  segments_state_their_own_distress:
    require: not stated(distressed_default_rate)
    for: sub_pools.segment_cov
    message: the case's distressed_default_rate would go unused; give it for each segment instead
    source: §5.2.1
  one_source_for_segments:
    require: not (stated(base_default_rate) and scores_by_loan) and not (stated(base_recovery_rate) and recovers_by_loan)
    for: sub_pools.segment_cov
    message: with segments, give the case a base case rate or a loan-by-loan method for it, not both
    source: §5.2.1
