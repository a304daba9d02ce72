# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Residential mortgage-backed securities
publisher: Scope Ratings
document: Residential Mortgage-Backed Securities Rating Methodology, 7 July 2025
status: published
effective: 2025-07-07
based_on: scope-rmbs@2025-07
change_note: >
  Corrects reverting loan rates, the liquidity test, the test of late interest and what revolving defaults do to triggers.
  Holds a rating to every milder rate stress, and flags a note that the base case does not repay.
  Adds the terms of real deals and more doubts about units, and seals how tapes are read.
  The threshold and note_loss of loss_thresholds describe the case that binds, instead of the central case.
tables: [scope-rmbs@2025-07.1]
outputs: [notes.rating, notes.expected_loss, notes.average_life]
rated: [notes.rating]
key_drivers: [base_default_rate, base_recovery_rate, distressed_default_rate]
further_outputs:
  - base_default_rate
  - distressed_default_rate
  - default_cov
  - base_recovery_rate
  - distressed_recovery_rate
  - loan_count
  - pool_balance
  - defaulted_balance
  - average_ltv
  - average_seasoning
  - average_term
  - average_interest_rate
  - largest_borrower_share
  - replaced_share
  - notes.credit_enhancement
  - notes.binding_case
  - notes.binding_loss
  - notes.latest_case
  - notes.worst_late_probability
  - notes.liquidity_months
  - notes.higher_default_rating
  - notes.lower_recovery_rating
  - tested_cases.unstressed_loss
  - tested_cases.worst_loss
  - data_gaps.loans_lacking
  - ltv_strata.loans_counted
  - ltv_strata.share
  - seasoning_strata.loans_counted
  - seasoning_strata.share
  - product_strata.loans_counted
  - product_strata.share
  - usage_strata.loans_counted
  - usage_strata.share
  - rate_strata.loans_counted
  - rate_strata.share
  - regions.share
layout:
  - title: Pool
    rows: [loan_count, pool_balance, defaulted_balance, average_ltv, average_seasoning, average_term,
           average_interest_rate, floating_share, reverting_share, largest_borrower_share, replaced_share]
  - {title: Missing values replaced, summary: true, table: [data_gaps.loans_lacking]}
  - {title: Pool by loan to value, table: [ltv_strata.loans_counted, ltv_strata.share]}
  - {title: Pool by seasoning, table: [seasoning_strata.loans_counted, seasoning_strata.share]}
  - {title: Pool by repayment, table: [product_strata.loans_counted, product_strata.share]}
  - {title: Pool by usage, table: [usage_strata.loans_counted, usage_strata.share]}
  - {title: Pool by rate type, table: [rate_strata.loans_counted, rate_strata.share]}
  - {title: Pool by region, table: [regions.share, regions.excess]}
  - title: Default rate distribution
    rows: [base_default_rate, base_default_adjustment, country_default_rate, regional_excess, origination_adjustment,
           monitoring_distance, distressed_default_rate, default_cov]
  - title: Recovery rate distribution
    rows: [base_recovery_rate, guarantee_uplift, physical_risk_haircut, recovery_data_haircut, recovery_haircut,
           servicer_adjustment, guarantee_dampening, distressed_recovery_rate, recovery_alpha, recovery_beta]
  - title: Distributions in the cash flows
    summary: true
    table: [sub_pools.balance, sub_pools.mean_default, sub_pools.cov, sub_pools.mean_recovery]
  - title: Cash-flow assumptions
    rows: [prepayment_rate, recovery_months, cure_rate, senior_fee, senior_fee_minimum, reference_rate,
           replenished_share, revolving_loss, set_off_loss, commingling_months, currency_haircut]
  - title: Notes in the central case
    summary: true
    table: [notes.balance, notes.credit_enhancement, notes.expected_loss, notes.average_life]
  - title: Expected loss in the tested cases
    table: [tested_cases.unstressed_loss, tested_cases.worst_loss]
  - title: The case that binds
    path: true
    table: [notes.binding_case, notes.binding_loss, notes.model_rating]
  - {title: Late interest, table: [notes.latest_case, notes.worst_late_probability]}
  - title: Ratings
    path: true
    table: [notes.model_rating, notes.liquidity_months, notes.rating, notes.higher_default_rating,
            notes.lower_recovery_rating]
charts:
  - title: Each note's binding loss against its own thresholds
    description: >
      A note meets each rating whose threshold, at its life in the case that binds, lies above its loss. A case under
      one category's rate stress is drawn down to that category. A note that meets none of the category's ratings is rated
      below it, on the other cases.
    kind: line
    x: loss_thresholds.level
    y: [loss_thresholds.threshold, loss_thresholds.note_loss, loss_thresholds.at_rating]
    split: loss_thresholds.note
    log: true
  - {title: Default rate distribution, kind: area, x: distribution.default_rate, y: [distribution.default_density]}
  - {title: Recovery rate distribution, kind: area, x: distribution.recovery_rate, y: [distribution.recovery_density]}
  - {title: Recovery against default rate, kind: line, x: distribution.default_rate, y: [distribution.recovery_rate]}
  - title: Note paydown
    description: In the exported scenario, which is the mean default rate in the central case unless the case sets it.
    kind: line
    x: note_flows.month
    y: [note_flows.balance]
    split: note_flows.note
