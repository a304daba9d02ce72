# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Default and recovery distributions
steps:
  adjusted_default_rate:
    label: Base case default rate after the adjustment
    formula: base_default_rate * base_default_factor
    type: percent
    source: §5.2.1.1
    basis: published
  default_cov:
    label: Coefficient of variation of the default rate
    when: not segmented
    plugin: fit_inverse_gaussian
    with:
      mean: adjusted_default_rate * migration_factor
      distressed: min(distressed_default_rate * migration_factor, 1)
      tail: distress_probability
    range: x > 0
    required_step: true
    source: §5.2.1
    basis: interpreted
    note: Two inverse Gaussians have the same mean and distressed rate. We take the one with the smaller variance.
  mean_recovery_rate:
    label: Mean recovery rate
    formula: min(base_recovery_rate + guarantee_points, recovery_ceiling) * recovery_kept
    type: percent
    range: 0% <= x <= 100%
    source: §5.2.2.1
    basis: published
  distressed_recovery_rate:
    label: Distressed recovery rate
    when: not segmented
    formula: mean_recovery_rate * (1 - effective_haircut)
    type: percent
    range: 0% <= x <= 100%
    source: §5.2.2.2
    basis: published
  recovery_fit:
    label: Beta distribution of the recovery rate
    when: not segmented
    plugin: fit_beta
    with: {mean: mean_recovery_rate, distressed: distressed_recovery_rate, tail: distress_probability}
    source: §5.2.2, Appendix II
    basis: published
  recovery_alpha: {label: Alpha of the recovery rate, formula: recovery_fit.alpha, range: x > 0, source: Appendix II, basis: published}
  recovery_beta: {label: Beta of the recovery rate, formula: recovery_fit.beta, range: x > 0, source: Appendix II, basis: published}
  segmented: {label: The pool is split into segments, formula: given(segments), source: §5.2.1, basis: published}
  distribution_points:
    label: Points of the distributions
    plugin: pool_distribution
    with:
      segments:
        number: sub_pools.number
        balance: sub_pools.balance
        defaulted: sub_pools.defaulted
        mean_default: sub_pools.mean_default
        cov: sub_pools.cov
        mean_recovery: sub_pools.mean_recovery
        alpha: sub_pools.alpha
        beta: sub_pools.beta
    source: Appendix II
    basis: published

collections:
  distribution:
    label: Default and recovery distributions
    from: distribution_points.points
    source: Appendix II
    steps:
      tail: {label: Probability of a worse scenario, formula: distribution_points.points.tail, source: Appendix II, basis: published}
      default_rate: {label: Default rate, formula: distribution_points.points.default_rate, source: Appendix II, basis: published}
      recovery_rate: {label: Recovery rate, formula: distribution_points.points.recovery_rate, source: Appendix II, basis: published}
      default_density: {label: Density of the default rate, formula: distribution_points.points.default_density, source: §5.2.1, basis: published}
      recovery_density: {label: Density of the recovery rate, formula: distribution_points.points.recovery_density, source: §5.2.2, basis: published}
