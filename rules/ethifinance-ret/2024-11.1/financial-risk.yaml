# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial risk
inputs:
  ltv:
    label: Loan to value
    required_step: true
    description: Before delivery, the fully drawn loan over the value expected on completion.
    type: percent
    range: 0% <= x <= 300%
    plausible: 3% <= x <= 200%
    better: lower
    derive: debt / (asset_value * (1 - valuation_discount) + net_investment + cash)
    source: §3.2.1.1, §3.2.1.3
  icr:
    label: Interest coverage ratio
    required_step: true
    description: Net operating income over gross interest.
    type: multiple
    plausible: x <= 60
    better: higher
    derive: net_operating_income / interest_expense
    source: §3.2.1.2
  dscr:
    label: Debt service coverage ratio
    required_step: true
    description: For a loan that amortises. Write n/a for a bullet.
    type: multiple
    plausible: x <= 60
    better: higher
    optional: true
    derive: cash_flow / (interest_expense + principal) if given(principal) and principal > 0 else na
    source: §3.2.1.2
  cap_at_main_tenant:
    label: Cap the financial profile at the largest tenant's rating
    description: For an asset that is built around one tenant, such as a factory, and worth little to anyone else.
    type: boolean
    better: false
    default: false
    source: §3.2.1.3

steps:
  loan_ratio:
    label: Loan ratio that is scored
    required_step: true
    type: percent
    formula:
      - when: under_construction
        then: max(ltv, loan_to_cost)
        source: §3.3
      - when: given(months_since_delivery)
        then: ltv
        source: §3.3
        basis: interpreted
        note: The text does not say when loan to cost stops counting. We drop it at delivery.
      - otherwise: ltv
    source: §3.2.1.1
    basis: published
  ltv_score:
    label: Loan to value or cost
    formula: loan_to_value(loan_ratio, slide=band_slide)
    range: &scores 1 <= x <= 7.9
    source: Table 20
    basis: published
  icr_score:
    label: Interest cover
    formula:
      - when: not stated(icr) and given(net_operating_income) and given(interest_expense) and interest_expense == 0
        then: lowest_in(icr_coverage) if net_operating_income > 0 else highest_in(icr_coverage)
        basis: interpreted
        note: With no interest the ratio has no value. It scores best if there is income, and worst if not.
      - otherwise: icr_coverage(icr, slide=band_slide)
    range: *scores
    source: Table 21
    basis: published
  dscr_score:
    label: Debt service cover
    when: given(dscr)
    formula: dscr_coverage(dscr, slide=band_slide)
    range: *scores
    source: Table 21
    basis: published
  coverage_score:
    label: Cover, the weaker of the two
    required_step: true
    formula: max(icr_score, dscr_score) if given(dscr_score) else icr_score
    range: *scores
    source: §3.2.1.2
    basis: published
  uncapped_financial_risk:
    label: Financial risk before the tenant cap
    formula: ret_weights(ltv_score, coverage_score)
    range: *scores
    source: Table 19
    basis: published
  financial_risk_score:
    label: Financial risk profile
    required_step: true
    formula:
      - when: cap_at_main_tenant
        then: max(uncapped_financial_risk, rating_score(main_tenant_rating))
        source: §3.2.1.3
      - otherwise: uncapped_financial_risk
    range: *scores
    source: Table 19
    basis: published

flags:
  taken_as_bullet:
    when: not given(dscr) and not stated(dscr) and not given(principal)
    for: dscr
    message: No dscr is given, so the loan is taken not to amortise. Give its dscr, or write n/a to confirm.
    source: §3.2.1.2
    <<: &own_warning
      basis: interpreted
      note: The text has no such warning. It is ours, and changes no score.
  main_tenant_cap:
    when: not residential and not cap_at_main_tenant and tenants_concentrated
    for: financial_risk_score
    message: >
      Tenants are concentrated, so the financial profile may be capped at the tenant's rating.
      Set cap_at_main_tenant to do so.
    source: §3.2.1.3
    basis: interpreted
    note: The text sets no threshold here. We raise the flag on those of §2.1.1.3.
  interest_uncovered:
    when: icr < 1 and not fallback(under_construction, false)
    for: icr
    prominent: true
    message: Income covers interest only {icr}. Cover scores no worse than 7 and weighs little, so the rating may flatter.
    source: Table 21
    <<: *own_warning
  debt_exceeds_assets:
    when: ltv > 1
    for: ltv
    prominent: true
    message: Debt is {ltv} of the assets. It scores no worse than 7, so the rating may flatter.
    source: Table 20
    <<: *own_warning

requirements:
  principal_is_known:
    require: stated(dscr) or given(principal) or not given(interest_expense)
    for: dscr
    message: interest_expense is given and principal is not, so the DSCR would be skipped; write 0 for a bullet
    source: §3.2.1.2
  debt_service_is_complete:
    require: given(dscr) or not given(principal) or principal == 0
    for: dscr
    message: the loan amortises, so it needs a dscr; give it, or give cash_flow and interest_expense
    source: §3.2.1.2
