# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Revolving periods
inputs:
  revolving_months:
    label: Months of revolving period left
    description: The projection starts when it ends, so count the deal's other months from then. Its dates need no change.
    type: integer
    range: 0 <= x <= 240
    default: 0
    better: neither
    source: §5.2.4
  replenished_share:
    label: Share of the pool replaced while it revolves
    type: percent
    range: 0% <= x <= 100%
    derive: >
      1 - sum(schedule.balance, where=schedule.month == revolving_months + 1) / pool_balance
      * (1 - pool_prepayment_rate) ** (revolving_months / 12)
    better: neither
    replaceable: true
    source: §5.2.4
    basis: interpreted
    note: The text speaks of the expected reinvested amounts. We take what today's loans repay and prepay in the period.
  migration:
    label: Extra default risk of the new loans
    description: >
      How much higher their default rates could be within the eligibility and portfolio criteria. It is close to zero
      where the criteria are strong and the origination adjustment is zero.
    type: percent
    range: 0% <= x <= 300%
    better: lower
    source: §5.2.4
  new_loan_rate_cut:
    label: Points by which new loans may yield less
    type: percent
    range: 0% <= x <= 10%
    default: 0%
    better: lower
    source: §5.2.4
  early_amortisation_triggers:
    label: Performance triggers that end the revolving period
    type: choice
    choices:
      strong: They stop it soon after performance leaves the base case.
      weak: They let losses build up well beyond the base case.
    source: §5.2.4
  trigger_loss:
    label: Loss that weak triggers allow
    description: As a share of the pool, and net of any excess spread that the deal must use to cover it.
    type: percent
    range: 0% <= x < 100%
    better: lower
    plausible: 0.1% <= x <= 20%
    source: §5.2.4
  revolving_loss:
    label: Loss during the revolving period
    type: percent
    range: 0% <= x < 100%
    derive:
      - {when: replenished_share < small_replenishment, then: 0}
      - {when: early_amortisation_triggers == "weak", then: trigger_loss}
      - otherwise: replenished_share * weighted_mean(sub_pools.mean_default * (1 - sub_pools.mean_recovery), sub_pools.balance)
        basis: interpreted
        note: The text gives no formula. The part of the pool that turns over loses at the mean rates, with no excess spread.
    better: lower
    replaceable: true
    source: §5.2.4

steps:
  pool_prepayment_rate:
    label: Medium prepayment rate of the whole pool
    formula: weighted_mean(segments.prepayment_rate, match(segments.name, sub_pools.name, sub_pools.balance)) if segmented else prepayment_rate
    type: percent
    source: §5.2.3
    basis: published
  migration_factor:
    label: Effect of migration on default rates
    type: number
    formula:
      - when: revolving_months > 0
        then: 1 + replenished_share * migration
        basis: interpreted
        note: >
          The text gives no formula. The new loans raise the mean and the distressed rate in proportion to their share,
          and the pool starts to amortise with today's schedule.
      - otherwise: 1
    source: §5.2.4
    basis: published
