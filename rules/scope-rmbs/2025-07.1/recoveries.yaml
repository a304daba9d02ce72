# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Recovery rates
inputs:
  recovery_method:
    label: Source of the base case recovery rate
    description: Leave it out if the case gives base_recovery_rate.
    type: choice
    choices:
      vintages: Extrapolated from recovery_vintages.
      fundamental: From each loan's current loan to value, a fall in prices and the costs of a sale.
    optional: true
    better: neither
    source: §5.2.2.1
  base_recovery_rate:
    label: Base case recovery rate
    description: On defaults that do not cure. Give it, or a recovery_method.
    type: percent
    range: 0% <= x <= 100%
    derive:
      - {when: not given(recovery_method), then: na}
      - when: recovery_method == "vintages"
        then: recovery_extrapolation.lifetime_rate
      - otherwise: min(weighted_mean(loans.sale_recovery, loans.balance), fundamental_recovery_cap)
    better: higher
    plausible: 10% <= x <= 99%
    source: §5.2.2.1
  house_price_decline:
    label: Base case fall in property values
    description: For the fundamental approach. Include the discount on a forced sale.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    plausible: 1% <= x <= 80%
    source: §5.2.2.1
  foreclosure_costs:
    label: Costs as a share of the sale price
    type: percent
    range: 0% <= x <= 100%
    better: lower
    plausible: 0.5% <= x <= 40%
    source: §5.2.2.1
  guarantee_uplift:
    label: Points added to the base case for guarantees
    description: Only where the data or the fundamental analysis does not already reflect them.
    type: percent
    range: 0% <= x <= 100%
    default: 0%
    better: higher
    plausible: x <= 50%
    source: §5.2.2.1
  physical_risk_haircut:
    label: Haircut for physical climate risk
    description: It lowers the whole recovery distribution by this share.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    better: lower
    source: Appendix I
  recovery_data_haircut:
    label: Haircut for inadequate recovery data
    description: It lowers the whole recovery distribution by this share.
    type: percent
    range: 0% <= x < 100%
    default: 0%
    better: lower
    source: §5.2.2.2
  servicer_adjustment:
    label: Servicer adjustment of the haircut
    description: From the review of Table 2. A relative change, which is positive for a servicer weaker than the standard.
    type: percent
    range: -100% <= x <= 200%
    default: 0%
    better: lower
    source: §5.1, §5.2.2.2
  guaranteed_share: {label: Share guaranteed or insured, type: percent, range: 0% <= x <= 100%, default: 0%, better: higher, source: §5.2.2.2}
  guarantee_strength:
    label: Strength of the guarantee
    description: 100% for a contract that is fully adequate.
    type: percent
    range: 0% <= x <= 100%
    better: higher
    source: §5.2.2.2
  guarantor_efficiency:
    label: Efficiency of the guarantor
    description: From its credit quality. The publication's example gives 60% to a guarantor rated AA.
    type: percent
    range: 0% <= x <= 100%
    better: higher
    source: §5.2.2.2
  guarantee_stability:
    label: Stability of the guarantee's record
    description: 100% for a stable record, and 0% if guaranteed loans have done no better than others.
    type: percent
    range: 0% <= x <= 100%
    better: higher
    source: §5.2.2.2
  cure_rate: {label: Share of defaults that cure, type: percent, range: 0% <= x <= 100%, default: 0%, better: higher, plausible: x <= 80%, source: §2}
  cure_months: {label: Months from default to cure, type: integer, range: 0 <= x <= 120, better: neither, source: §2}

collections:
  recovery_vintages:
    label: Recovery vintages
    description: A row for each vintage of defaults at each age. Leave out ages that a vintage has not reached.
    source: §5.2.2.1
    inputs:
      vintage: {label: Vintage, type: text, source: §5.2.2.1}
      volume: {label: Volume defaulted, type: amount, range: x > 0, source: §5.2.2.1}
      age: {label: Age, description: 'In any unit, the same for all rows.', type: number, range: x >= 0, source: §5.2.2.1}
      rate: {label: Cumulative recovery rate, type: percent, range: 0% <= x <= 150%, source: §5.2.2.1}
  recovery_timing:
    label: Recovery timing
    description: The share of a recovery that arrives at each delay. It replaces recovery_months.
    key: month
    unique: true
    default: []
    source: §5.2.2.3
    inputs:
      month: {label: Months after default, type: integer, range: 0 <= x <= 240, better: neither, source: §5.2.2.3}
      share: {label: Share of the recovery, type: percent, range: 0% <= x <= 100%, better: neither, source: §5.2.2.3}
  loans:
    extends: true
    inputs:
      current_ltv:
        label: Current loan to value
        description: For the fundamental approach. It counts every claim on the property that ranks equally or ahead.
        type: percent
        range: 0% <= x <= 500%
        better: lower
        plausible: x <= 250%
        source: §5.2.2.1
      prior_balance: {label: Claims that rank ahead, description: May be left out., type: amount, range: x >= 0, better: lower, source: §5.2.2.1}
    steps:
      lacks_prior_balance:
        label: Gives no prior claims where others do
        formula: reports_prior_claims and not given(prior_balance)
        source: §6.2.2
        basis: published
      prior_claims:
        label: Prior claims used
        formula:
          - {when: reports_prior_claims, then: prior_balance}
          - otherwise: 0
            basis: interpreted
            note: The text has no rule for a tape that gives no prior claims. We take every loan to rank first.
        source: §5.2.2.1
        basis: published
      sale_recovery:
        label: Recovery from a sale
        when: performing
        type: percent
        formula:
          - when: replacing and (lacks_prior_balance or not given(current_ltv))
            then: 0
            note: The text has no rule for missing values. We take no recovery; a complete tape replaces this.
            basis: assumed
          - otherwise: >
              clamp(((balance + prior_claims) / current_ltv * (1 - house_price_decline) * (1 - foreclosure_costs)
              - prior_claims) / balance, 0, 1)
        source: §5.2.2.1
        basis: assumed
        note: >
          Appendix VII of the general methodology replaces this. The property is sold after the fall in value, and costs
          and prior claims are paid first.

steps:
  reports_prior_claims: {label: The tape gives prior claims, formula: any(given(loans.prior_balance)), source: §6.2, basis: published}
  recovers_by_loan:
    label: The base case comes from the fundamental approach
    formula: given(recovery_method) and recovery_method == "fundamental"
    source: §5.2.2.1
    basis: published
  recovery_extrapolation:
    label: Extrapolation of the recovery vintages
    plugin: extrapolate_vintages
    with:
      observations:
        vintage: recovery_vintages.vintage
        volume: recovery_vintages.volume
        age: recovery_vintages.age
        rate: recovery_vintages.rate
    source: §5.2.2.1
    basis: interpreted
    note: >
      The text names no method. Each vintage grows as the older ones did, up to the oldest age seen, and the vintages
      are averaged by volume.
  recovery_ceiling:
    label: Highest base case recovery
    formula: fundamental_recovery_cap if recovers_by_loan else 1
    type: percent
    source: §5.2.2.1
    basis: published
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
  recovery_kept:
    label: Share of the recovery distribution that the haircuts leave
    type: percent
    formula:
      - when: physical_risk_haircut > 0 or recovery_data_haircut > 0
        then: (1 - physical_risk_haircut) * (1 - recovery_data_haircut)
        basis: interpreted
        note: The text adjusts the whole distribution and does not say how. We scale its mean and its distressed rate alike.
      - otherwise: 1
    source: §5.2.2.2, Appendix I
    basis: published
  guarantee_dampening:
    label: Dampening of the haircut by guarantees
    when: guaranteed_share > 0
    formula: guaranteed_share * guarantee_strength * guarantor_efficiency * guarantee_stability
    type: percent
    source: §5.2.2.2
    basis: published
  serviced_haircut:
    label: Haircut after the servicer adjustment
    type: percent
    range: 0% <= x < 100%
    formula:
      - when: servicer_adjustment != 0
        then: recovery_haircut * (1 + servicer_adjustment)
        basis: interpreted
        note: The text lets the servicing modify the haircut and does not say how. We scale it.
      - otherwise: recovery_haircut
    source: §5.2.2.2
    basis: published
  effective_haircut:
    label: Recovery haircut applied
    formula: serviced_haircut * (1 - guarantee_dampening) if given(guarantee_dampening) else serviced_haircut
    type: percent
    range: 0% <= x < 100%
    source: §5.2.2.2
    basis: published
  cure_delay:
    label: Months until a cured loan is made good
    type: integer
    formula:
      - when: cure_rate > 0
        then: cure_months
        basis: interpreted
        note: The text names cure rates and no mechanics. A cured loan pays nothing until its cure, and then repays at par.
      - otherwise: 0
    source: §2
    basis: published

flags:
  unusual_recovery_method:
    when: >
      given(recovery_method) and given(addendum) and given(addendum.recovery_method)
      and addendum.recovery_method != recovery_method
    for: base_recovery_rate
    message: The addendum's standard source for the base case recovery rate is {addendum.recovery_method}.
    source: §5.2.2.1
