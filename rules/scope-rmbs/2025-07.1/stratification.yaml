# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Data quality and stratification
collections:
  data_gaps:
    label: Missing values replaced
    over: [borrower_id, original_ltv, seasoning_months, remaining_months, repayment, usage, rate_type, interest_rate,
           previously_defaulted, defaulted, days_in_arrears, region, currency, current_ltv, prior_balance]
    key: field
    source: §6.2.2
    steps:
      loans_lacking: {label: Loans, when: replacing and gaps > 0, formula: gaps, type: integer, source: §6.2.2, basis: published}
      gaps:
        label: Loans that lack the field
        type: integer
        formula:
          - when: field == "borrower_id"
            then: count(loans, where=loans.performing and not given(loans.borrower_id))
          - when: field == "original_ltv"
            then: count(loans, where=loans.performing and not given(loans.original_ltv))
          - when: field == "seasoning_months"
            then: count(loans, where=loans.performing and loans.lacks_seasoning)
          - when: field == "remaining_months"
            then: count(loans, where=loans.performing and not given(loans.stated_term))
          - when: field == "repayment"
            then: count(loans, where=loans.performing and not given(loans.repayment))
          - when: field == "usage"
            then: count(loans, where=loans.performing and not given(loans.usage))
          - when: field == "rate_type"
            then: count(loans, where=loans.performing and not given(loans.rate_type))
          - when: field == "interest_rate"
            then: count(loans, where=loans.performing and not given(loans.interest_rate))
          - when: field == "previously_defaulted"
            then: count(loans, where=loans.performing and not given(loans.previously_defaulted))
          - when: field == "defaulted"
            then: count(loans, where=reports_defaults and not given(loans.defaulted))
          - when: field == "days_in_arrears"
            then: count(loans, where=reports_arrears and loans.performing and not given(loans.days_in_arrears))
          - when: field == "region"
            then: count(loans, where=reports_regions and loans.performing and not given(loans.region))
          - when: field == "currency"
            then: count(loans, where=reports_currencies and loans.performing and not given(loans.currency))
          - when: field == "current_ltv"
            then: count(loans, where=recovers_by_loan and loans.performing and not given(loans.current_ltv))
          - otherwise: count(loans, where=recovers_by_loan and loans.performing and loans.lacks_prior_balance)
        source: §6.2.2
        basis: published
  loans:
    extends: true
    steps:
      lacks_seasoning:
        label: Gives no seasoning
        formula: not (given(seasoning_months) or given(origination_date))
        source: §6.2.2
        basis: published
      has_replacement:
        label: A missing value was replaced
        formula: >
          (reports_defaults and not given(defaulted)) or (performing and (
          lacks_seasoning or not (given(borrower_id) and given(original_ltv) and given(stated_term) and given(repayment)
          and given(usage) and given(rate_type) and given(interest_rate) and given(previously_defaulted))
          or (reports_arrears and not given(days_in_arrears)) or (reports_regions and not given(region))
          or (reports_currencies and not given(currency))
          or (recovers_by_loan and (lacks_prior_balance or not given(current_ltv)))))
        source: §6.2.2
        basis: published
  ltv_strata:
    label: Pool by original loan to value
    group: loans
    by: ltv_band(ltv) if performing else "not performing"
    source: §6.2.2
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}
  seasoning_strata:
    label: Pool by seasoning
    group: loans
    by: seasoning_band(seasoning) if performing else "not performing"
    source: §6.2.2
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}
  product_strata:
    label: Pool by repayment
    group: loans
    by: product if performing else "not performing"
    source: §6.2.2
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}
  usage_strata:
    label: Pool by property usage
    group: loans
    by: property_use if performing else "not performing"
    source: §6.2.2
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}
  rate_strata:
    label: Pool by interest rate type
    group: loans
    by: rate_kind if performing else "not performing"
    source: §6.2.2
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}
  energy_strata:
    label: Pool by energy label
    group: loans
    by: energy_label if given(energy_label) else "not given"
    source: Appendix I
    steps:
      loans_counted: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
      share: {label: Share of the balance, formula: sum(loans.balance) / tape_balance, type: percent, source: §6.2.2, basis: published}

steps:
  tape_balance: {label: Balance of every loan, formula: sum(loans.balance), type: amount, source: §6.2.2, basis: published}
  loan_count: {label: Loans, formula: count(loans), type: integer, source: §6.2.2, basis: published}
  average_ltv:
    label: Average original loan to value
    formula: weighted_mean(loans.ltv, loans.balance)
    type: percent
    plausible: 20% <= x <= 130%
    source: §6.2.2
    basis: published
  average_seasoning:
    label: Average months of seasoning
    formula: weighted_mean(loans.seasoning, loans.balance)
    type: number
    source: §6.2.2
    basis: published
  average_term:
    label: Average months to maturity
    formula: weighted_mean(loans.term, loans.balance)
    type: number
    source: §6.2.2
    basis: published
  average_interest_rate:
    label: Average interest rate
    formula: weighted_mean(loans.rate, loans.balance)
    type: percent
    plausible: 0% <= x <= 12%
    source: §6.2.2
    basis: published
  largest_borrower_share:
    label: Largest borrower's share
    formula: max(loans.borrower_share)
    type: percent
    source: §5.2.1.2
    basis: published
  replaced_share:
    label: Share of the balance with a replaced value
    when: replacing
    formula: sum(loans.balance, where=loans.has_replacement) / tape_balance
    type: percent
    source: §6.2.2
    basis: published

flags:
  values_replaced:
    when: replacing and any(loans.has_replacement)
    for: loans.performing
    message: >
      Missing values were replaced by conservative ones in {count(loans, where=loans.has_replacement)} loans,
      which are {replaced_share} of the balance.
    prominent: true
    source: §6.2
  commercial_loans:
    when: any(given(loans.usage) and loans.usage == "commercial", where=loans.performing)
    for: loans.performing
    message: The pool holds commercial loans. The methodology applies only if they are a minor part of it.
    source: §1
