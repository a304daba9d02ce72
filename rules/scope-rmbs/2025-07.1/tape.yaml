# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: The loan tape
inputs:
  missing_values:
    label: Missing values in the tape
    type: choice
    choices:
      refuse: A loan that lacks a value that the result needs refuses the case.
      replace: It takes a conservative value, and the result counts it. A balance is never replaced.
    default: refuse
    better: neither
    source: §6.2
  tape_date:
    label: Cut-off date of the tape
    description: Needed where loans give dates instead of months, and no cut-off date of their own.
    type: date
    better: neither
    source: §6.2

collections:
  loans:
    label: Loans
    description: >
      A row for each loan or loan part. A column that may be left out, such as region, is then needed for every loan
      if any loan has it.
    key: loan_id
    unique: true
    layouts: [esma-xml, esma, ecb]
    layout_tables: [tape_conventions, esma_repayment, esma_rate_type, esma_status, esma_occupancy, esma_property_type,
                    ecb_repayment_method, ecb_repayment, ecb_rate_type, ecb_occupancy, ecb_property_type, ecb_status]
    source: §5.2, §6.2.1
    inputs:
      loan_id: {label: Loan, type: text, source: §6.2.1}
      borrower_id: {label: Borrower, type: text, source: §5.2.1.2}
      balance: {label: Current balance, type: amount, range: x >= 0, better: neither, source: §5.2.1.2}
      original_ltv: {label: Original loan to value, type: percent, range: 0% <= x <= 300%, better: lower, plausible: 1.5% <= x <= 200%, source: §5.2.1.2}
      seasoning_months: {label: Months since origination, type: number, unit: months, range: 0 <= x <= 1200, better: higher, plausible: x <= 600, source: §5.2.1.2}
      remaining_months: {label: Months to maturity, type: number, unit: months, range: 0 <= x <= 1200, better: neither, plausible: x <= 900, source: §5.3}
      origination_date: {label: Origination date, description: Instead of seasoning_months., type: date, better: neither, source: §5.2.1.2}
      maturity_date: {label: Maturity date, description: Instead of remaining_months., type: date, better: neither, source: §5.3}
      cut_off_date: {label: Cut-off date, type: date, derive: tape_date, better: neither, source: §6.2}
      repayment:
        label: Repayment
        type: choice
        choices:
          annuity: Level instalments of interest and principal.
          linear: Level instalments of principal.
          bullet: All or part of the principal is due at maturity.
        better: neither
        source: §5.2.1.2
      usage:
        label: Property usage
        type: choice
        choices:
          owner_occupied: The borrower lives there.
          buy_to_let: It is let, wholly or partly, or held as an investment.
          commercial: It is used for business.
        better: neither
        source: §5.2.1.2
      rate_type:
        label: Interest rate type
        type: choice
        choices:
          fixed: Fixed for life.
          floating: It follows an index now.
          resetting: Fixed for now, and reset or floating later.
        better: neither
        source: §5.2.1.2
      interest_rate: {label: Current interest rate, type: percent, range: -2% <= x <= 30%, better: higher, plausible: -1% <= x <= 18%, source: §5.3}
      previously_defaulted: {label: Previously defaulted, description: It has defaulted or been restructured before., type: boolean, better: false, source: §5.2.1.2}
      defaulted: {label: In default now, description: May be left out., type: boolean, better: neither, source: §5.3}
      months_in_default: {label: Months since the default, description: For a loan in default now., type: integer, unit: months, range: 0 <= x <= 1200, optional: true, better: neither, source: §5.2.2.3}
      default_date: {label: Date of the default, description: Instead of months_in_default., type: date, optional: true, better: neither, source: §5.2.2.3}
      days_in_arrears: {label: Days in arrears, description: May be left out., type: number, unit: days, range: 0 <= x <= 20000, better: lower, source: §5.2.1.2}
      region: {label: Region, description: As the benchmark names it. May be left out., type: text, source: §5.2.1.2}
      currency: {label: Currency, description: May be left out. Give every balance in the notes' currency., type: text, source: §5.3.3}
      energy_label: {label: Energy label, type: text, optional: true, source: Appendix I}
      tape_template:
        label: Regulator's template
        description: Leave it out. It is filled in where a regulator's codes were mapped to ours.
        type: text
        optional: true
        source: §6.2.1
    steps:
      performing:
        label: Performing
        description: A loan that is repaid or in default adds nothing to the default rates or the schedule.
        formula:
          - when: balance > 0 and in_default
            then: 'false'
            basis: interpreted
            note: >
              The text gives 100% to a defaulted loan that is not accelerated, and is silent on others. A loan that the
              tape marks as in default is left out of the default rates, and only recovers.
          - otherwise: balance > 0
        source: §5.2.1.2
        basis: published
      unmarked_default:
        label: Past the deal's default definition, and not marked as in default
        formula: >
          given(default_definition) and given(days_in_arrears) and days_in_arrears >= default_definition * days_in_a_month
          and balance > 0 and not (given(defaulted) and defaulted)
        source: §5.3
        basis: published
      in_default:
        label: In default
        formula:
          - when: unmarked_default
            then: 'true'
            basis: interpreted
            note: >
              The text is silent on a tape that disagrees with its deal. A loan whose arrears have reached the deal's
              default_after_months is in default, whatever its status on the tape.
          - when: not reports_defaults
            then: 'false'
            basis: interpreted
            note: The text has no rule for a tape that marks no defaults. We take it that no loan is in default now.
          - when: replacing and not given(defaulted)
            then: 'true'
            basis: assumed
            note: The text has no rule for missing values. We take the loan to be in default; a complete tape replaces this.
          - when: given(tape_template)
            then: defaulted
            basis: interpreted
            note: >
              The text does not map a regulator's status codes. The tables esma_status and ecb_status group them.
              Redeemed and repurchased loans have left the pool.
          - otherwise: defaulted
        source: §5.3
        basis: published
      performing_balance: {label: Performing balance, formula: balance if performing else 0, type: amount, source: §5.2.1.2, basis: published}
      ltv:
        label: Original loan to value used
        when: performing
        formula:
          - when: replacing and not given(original_ltv)
            then: replacement_ltv
            basis: assumed
            note: The text has no rule for missing values. We take a conservative one; a complete tape replaces it.
          - when: given(tape_template)
            then: original_ltv
            basis: interpreted
            note: >
              The text does not say how to treat several properties. On a regulator's tape, tape_conventions says whose
              loan to value counts, and a loan takes the region of the most valuable.
          - otherwise: original_ltv
        source: §5.2.1.2
        basis: published
      seasoning:
        label: Months of seasoning used
        when: performing
        type: number
        range: x >= 0
        formula:
          - when: not given(seasoning_months) and given(origination_date)
            then: months_between(origination_date, cut_off_date)
          - when: replacing and not given(seasoning_months)
            then: 0
            basis: assumed
            note: The text has no rule for missing values. We give no credit for seasoning; a complete tape replaces this.
          - otherwise: seasoning_months
        source: §5.2.1.2
        basis: published
      stated_term:
        label: Months to maturity on the tape
        when: performing
        formula:
          - when: not given(remaining_months) and given(maturity_date)
            then: months_between(cut_off_date, maturity_date)
          - {when: replacing and not given(remaining_months), then: na}
          - otherwise: ceil(remaining_months)
        source: §5.3
        basis: published
      term:
        label: Months to maturity used
        when: performing
        range: x <= 1200
        formula:
          - when: not given(stated_term)
            then: max(longest_term, 1)
            basis: assumed
            note: The text has no rule for missing values. We take the tape's longest term; a complete tape replaces this.
          - when: stated_term < 1
            then: 1
            basis: interpreted
            note: The text is silent on loans that are due or past maturity. One that is not in default repays in the first month.
          - otherwise: stated_term
        source: §5.3
        basis: published
      product:
        label: Repayment used
        when: performing
        formula:
          - when: replacing and not given(repayment)
            then: '"bullet"'
            basis: assumed
            note: The text has no rule for missing values. We take a bullet loan; a complete tape replaces this.
          - when: given(tape_template)
            then: repayment
            basis: interpreted
            note: >
              The text does not map a regulator's repayment codes. The tables esma_repayment, ecb_repayment and
              ecb_repayment_method group them, and tape_conventions says what a balloon does.
          - otherwise: repayment
        source: §5.2.1.2
        basis: published
      property_use:
        label: Property usage used
        when: performing
        formula:
          - when: replacing and not given(usage)
            then: '"buy_to_let"'
            basis: assumed
            note: The text has no rule for missing values. We take a let property; a complete tape replaces this.
          - when: given(tape_template)
            then: usage
            basis: interpreted
            note: >
              The text does not map a regulator's property codes. The tables of occupancy and property types group
              them, and tape_conventions says which of several properties counts.
          - otherwise: usage
        source: §5.2.1.2
        basis: published
      rate_kind:
        label: Interest rate type used
        when: performing
        formula:
          - when: replacing and not given(rate_type)
            then: '"resetting"'
            basis: assumed
            note: The text has no rule for missing values. We take a rate not fixed for life; a complete tape replaces this.
          - when: given(tape_template)
            then: rate_type
            basis: interpreted
            note: >
              The text does not map a regulator's rate codes. The tables esma_rate_type and ecb_rate_type group them.
          - otherwise: rate_type
        source: §5.2.1.2
        basis: published
      rate:
        label: Interest rate used
        when: performing
        formula:
          - when: replacing and not given(interest_rate)
            then: lowest_loan_rate
            basis: assumed
            note: The text has no rule for missing values. We take the tape's lowest rate; a complete tape replaces this.
          - otherwise: interest_rate
        source: §5.3
        basis: published
      arrears:
        label: Days in arrears used
        when: performing
        formula:
          - when: not reports_arrears
            then: 0
            basis: interpreted
            note: The text has no rule for a tape that gives no arrears. We take every loan to be current.
          - when: replacing and not given(days_in_arrears)
            then: defaulted_arrears_days
            basis: assumed
            note: The text has no rule for missing values. We take arrears that count as a default; a complete tape replaces this.
          - when: given(tape_template)
            then: days_in_arrears
            basis: interpreted
            note: >
              On a regulator's tape, arrears that are not applicable are zero, and months in arrears count days_in_a_month each.
          - otherwise: days_in_arrears
        source: §5.2.1.2
        basis: published
      months_in_arrears:
        label: Whole months in arrears
        when: performing and reports_arrears and given(days_in_arrears) and days_in_arrears > 0
        formula: floor(days_in_arrears / days_in_a_month)
        type: integer
        source: §5.3
        basis: published
      default_age:
        label: Months in default used
        when: in_default and balance > 0
        type: integer
        formula:
          - {when: given(months_in_default) and not unmarked_default, then: months_in_default}
          - {when: given(default_date) and not unmarked_default, then: 'max(months_between(default_date, cut_off_date), 0)'}
          - otherwise: 0
            basis: interpreted
            note: The text is silent on loans that are in default already. One with no date waits as if it had just defaulted.
        source: §5.2.2.3
        basis: interpreted
        note: >
          The text is silent on loans that are in default already. Each recovers over what is left of the recovery
          timing, or in the first month if none is left.
      has_defaulted_before:
        label: Counts as previously defaulted
        when: performing
        formula:
          - when: replacing and not given(previously_defaulted)
            then: 'true'
            basis: assumed
            note: The text has no rule for missing values. We take a previous default; a complete tape replaces this.
          - when: given(tape_template)
            then: previously_defaulted
            basis: interpreted
            note: >
              A regulator's tape has no such field. We count a loan whose status is restructured, or that has a default
              date. A blank, a placeholder or a no-data code there means no default.
          - otherwise: previously_defaulted
        source: §5.2.1.2
        basis: published
    flags:
      past_the_default_definition:
        kind: doubt
        when: unmarked_default
        for: loans.in_default
        message: >
          The loan's arrears have reached the deal's default_after_months, and the tape does not mark it as in default. It
          counts as in default. Check that defaults_to_date and opening_deficiency include it.
        prominent: true
        source: §5.3
      past_maturity:
        when: performing and given(stated_term) and stated_term < 0
        for: loans.term
        message: Loans that are past their maturity and not in default are taken to repay in the first month.
        source: §6.2.2
    requirements:
      ltv_is_not_a_placeholder:
        require: not performing or ltv > 0
        for: loans.ltv
        message: original_ltv is 0%, which no loan with a balance had; leave it empty if it is not known
        source: §6.2.2

steps:
  replacing: {label: Missing values are replaced, formula: missing_values == "replace", source: §6.2, basis: published}
  default_definition:
    label: Months in arrears at which the deal counts a default
    plugin: stated_default_definition
    with: {terms: deal}
    source: §5.3
    basis: published
  reports_defaults: {label: The tape marks loans in default, formula: any(given(loans.defaulted)), source: §6.2, basis: published}
  reports_arrears: {label: The tape gives arrears, formula: any(given(loans.days_in_arrears)), source: §6.2, basis: published}
  reports_regions: {label: The tape gives regions, formula: any(given(loans.region)), source: §6.2, basis: published}
  reports_currencies: {label: The tape gives currencies, formula: any(given(loans.currency)), source: §6.2, basis: published}
  replacement_ltv:
    label: Loan to value of a loan that gives none
    formula:
      - when: any(given(loans.original_ltv))
        then: max(unknown_ltv, max(loans.original_ltv, where=given(loans.original_ltv)))
      - otherwise: unknown_ltv
    source: §6.2
    basis: assumed
    note: The text has no rule for missing values. We take the tape's highest if that is more; a complete tape replaces this.
  lowest_loan_rate:
    label: Lowest interest rate of a performing loan
    formula:
      - when: any(loans.performing and given(loans.interest_rate))
        then: min(loans.interest_rate, where=loans.performing and given(loans.interest_rate))
      - otherwise: 0
        basis: assumed
        note: The text has no rule for missing values. A tape with no rates at all earns nothing; a complete tape replaces this.
    source: §6.2
    basis: published
  longest_term: {label: Longest term on the tape, formula: max(loans.stated_term), source: §6.2, basis: published}
  pool_balance: {label: Performing balance, formula: sum(loans.performing_balance), type: amount, source: §5.2.1.2, basis: published}
  defaulted_balance:
    label: Balance in default
    formula: sum(loans.balance, where=loans.in_default)
    type: amount
    source: §5.3
    basis: published

requirements:
  pool_has_a_balance:
    require: pool_balance > 0
    for: loans.performing
    message: the tape has no performing balance
    source: §5.2
  some_loan_has_a_term:
    require: given(longest_term) or pool_balance == 0
    for: loans.term
    message: no loan gives remaining_months or maturity_date, so there is no term to put in their place
    source: §5.3
