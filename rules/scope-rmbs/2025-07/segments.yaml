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
        source: §5.2.1.2
      base_recovery_rate:
        label: Base case recovery rate
        type: percent
        range: 0% <= x <= 100%
        derive: match(name, sub_pools.name, sub_pools.sale_rate) if recovers_by_loan else case.base_recovery_rate
        source: §5.2.2.1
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
      segment_cov:
        label: Segment's coefficient of variation
        plugin: fit_inverse_gaussian
        with:
          mean: mean_default
          distressed: min(match(name, segments.name, segments.distressed_default_rate) * migration_factor, 1)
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
            then: min(match(name, segments.name, segments.base_recovery_rate) + guarantee_points, recovery_ceiling) * recovery_kept
          - otherwise: mean_recovery_rate
        source: §5.2.2.1
        basis: published
      segment_fit:
        label: Segment's Beta distribution
        when: segmented
        plugin: fit_beta
        with: {mean: mean_recovery, distressed: mean_recovery * (1 - effective_haircut), tail: distress_probability}
        source: §5.2.2
        basis: published
      alpha: {label: Alpha, formula: segment_fit.alpha if segmented else recovery_alpha, source: Appendix II, basis: published}
      beta: {label: Beta, formula: segment_fit.beta if segmented else recovery_beta, source: Appendix II, basis: published}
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
