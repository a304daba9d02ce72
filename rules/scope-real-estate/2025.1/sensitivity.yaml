# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Sensitivity to market rates
description: It informs the judgement of the financial risk profile, and moves no rating itself.
inputs:
  yield_rise: &rise
    label: Rise in capitalisation rates
    type: percent
    range: 0% <= x <= 20%
    plausible: 0.1% <= x <= 5%
    better: neither
    default: 1%
    source: §5.2.1 [60]
    basis: assumed
    note: The text gives no size for the test. Give yield_rise and borrowing_cost_rise to replace ours.
  borrowing_cost_rise: {<<: *rise, label: Rise in borrowing costs}
  property_yield:
    label: Capitalisation rate of the portfolio
    type: percent
    range: 0% < x <= 100%
    better: neither
    optional: true
    derive:
      - when: is_developer or not has_earnings or ltv * debt_to_ebitda <= 0
        then: na
      - otherwise: min(ltv / debt_to_ebitda, 1)
        basis: assumed
        note: We take a landlord's EBITDA over its assets. Give the valuers' rate in property_yield to replace this.
    source: §5.2.1 [60]

steps:
  ltv_after_yield_rise:
    label: Loan/value after the rise in yields
    type: percent
    when: given(property_yield)
    formula: ltv * (property_yield + yield_rise) / property_yield
    source: §5.2.1 [60]
    basis: interpreted
    note: No formula is given. Income stays as it is, so all assets lose value in step with the yield.
  cover_after_rate_rise:
    label: Interest cover after the rise in borrowing costs
    type: multiple
    when: has_earnings and debt_to_ebitda > 0 and (stated(interest_cover) or interest_expense > 0)
    formula: interest_cover / (1 + interest_cover * debt_to_ebitda * debt_exposed_to_rates * borrowing_cost_rise)
    source: §5.2.1 [60], §5.3.1 [80]
    basis: interpreted
    note: No formula is given. The rise falls on the share of adjusted debt that is exposed to rates.
  ltv_category_after_rise:
    label: Loan/value after the rise in yields
    formula: ltv_bands(ltv_after_yield_rise)
    source: §5.2.1 [60], Table 7
    basis: published
  cover_category_after_rise:
    label: Interest cover after the rise in borrowing costs
    formula: developer_cover_bands(cover_after_rate_rise) if is_developer else landlord_cover_bands(cover_after_rate_rise)
    source: §5.2.1 [60], Table 7
    basis: published

flags:
  sensitive_to_market_rates:
    when: >
      given(ltv_category_after_rise) and ltv_category_after_rise < ltv_category
      and given(cover_category_after_rise) and cover_category_after_rise < interest_cover_category
    for: ltv_category_after_rise
    message: >
      Both ratios lose a category if market rates rise: loan/value goes to {ltv_after_yield_rise} and interest cover to
      {cover_after_rate_rise}. Weigh that in the financial risk profile.
    source: §5.2.1 [60]
