# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Distressed default rate
inputs:
  origination_adjustment:
    label: Origination adjustment
    description: >
      From the review of Table 1. It is zero for the market's standard, about 100% for very lax origination, and
      negative for better than standard. For several originators, list them under originators instead.
    type: percent
    range: -90% <= x <= 300%
    default: 0%
    better: lower
    plausible: -50% <= x <= 200%
    source: §5.1, §5.2.1.2
  reperforming_modifier:
    label: Modifier for previously defaulted loans
    description: For a reperforming pool. It raises such a loan's rate by this share, instead of taking it to 100%.
    type: percent
    range: 0% <= x <= 1000%
    optional: true
    better: lower
    source: §5.2.1.2
  distressed_default_rate:
    label: Distressed default rate
    type: percent
    range: 0% < x <= 100%
    derive:
      - when: monitoring
        then: min(adjusted_default_rate + monitoring_distance, 1)
        source: §6.4
      - when: loan_count == 1
        then: loan_by_loan_default_rate
        basis: assumed
        note: A tape of one line stands for a pool, and takes the borrower penalty in full. The pool's own rate replaces this.
      - otherwise: loan_by_loan_default_rate
    required_step: true
    better: lower
    plausible: x >= 2%
    accept: [{finding: inversion, reason: "Under an unchanged mean, a higher distressed rate makes mild outcomes likelier too. A first-loss note gains from those, and loses no more in the severe ones."}]
    source: §5.2.1.2
  previous_base_default_rate:
    label: Base case default rate at the last review
    description: After any adjustment. With previous_distressed_default_rate, it replaces the loan-by-loan analysis.
    type: percent
    range: 0% < x < 100%
    better: neither
    plausible: 0.1% <= x <= 40%
    source: §6.4
  previous_distressed_default_rate:
    label: Distressed default rate at the last review
    type: percent
    range: 0% < x <= 100%
    better: lower
    plausible: x >= 2%
    source: §6.4

collections:
  originators:
    label: Originators
    description: If any is listed, each loan names one of them.
    unique: true
    default: []
    source: §5.2.1.2
    inputs:
      name: {label: Originator, type: text, source: §5.2.1.2}
      adjustment: {label: Origination adjustment, type: percent, range: -90% <= x <= 300%, better: lower, plausible: -50% <= x <= 200%, source: §5.2.1.2}
  benchmark_regions:
    label: Benchmark regional distribution
    description: It replaces the addendum's.
    unique: true
    default: []
    source: §5.2.1.2
    inputs:
      name: {label: Region, type: text, source: §5.2.1.2}
      share: {label: Benchmark share, type: percent, range: 0% <= x <= 100%, better: neither, source: §5.2.1.2}
  regions:
    label: Pool by region
    group: loans
    by: region if given(region) or (reports_regions and performing and not replacing) else "not given"
    source: §5.2.1.2
    steps:
      share: {label: Share, formula: sum(loans.performing_balance) / pool_balance, type: percent, source: §5.2.1.2, basis: published}
      is_named: {label: The region is known, formula: any(given(loans.region)), source: §5.2.1.2, basis: published}
      is_tested:
        label: One of the largest regions
        formula: is_named and share > 0 and rank(share if is_named else 0) <= regions_tested
        source: §5.2.1.2, footnote 13
        basis: interpreted
        note: The text tests the three largest regions. We take the largest in the pool, and not in the benchmark.
      benchmark:
        label: Benchmark share
        type: percent
        range: 0% <= x <= 100%
        formula:
          - when: given(benchmark_regions)
            then: match(name, benchmark_regions.name, benchmark_regions.share)
          - when: given(addendum)
            then: addendum.regions(name)
          - otherwise: na
        source: §5.2.1.2
        basis: published
      excess:
        label: Excess over the limit
        type: percent
        formula:
          # Small regions are looked up too, because a misspelt one would split in two and hide a concentration.
          - when: is_named and share > 0
            then: max(share - regional_limit * benchmark, 0) * (1 if is_tested else 0)
          - when: not is_named and share > 0
            then: share
            basis: assumed
            note: The text has no rule for missing values. Loans with no region are all excess; a complete tape replaces this.
          - otherwise: 0
        source: §5.2.1.2, footnote 13
        basis: published
    requirements:
      region_has_a_benchmark:
        require: not (is_named and share > 0) or given(benchmark)
        for: regions.excess
        message: no benchmark share is known for {name}; list it under benchmark_regions, or choose an addendum that has it
        source: §5.2.1.2
  loans:
    extends: true
    inputs:
      originator: {label: Originator, type: text, source: §5.2.1.2}
      performance_modifier:
        label: Modifier for this loan's previous default
        description: It takes the place of the case's reperforming_modifier.
        type: percent
        range: 0% <= x <= 1000%
        optional: true
        derive: reperforming_modifier if given(reperforming_modifier) else na
        better: lower
        source: §5.2.1.2
    steps:
      borrower:
        label: Borrower used
        formula:
          - when: (replacing or not performing) and not given(borrower_id)
            then: '"not given"'
            basis: assumed
            note: The text has no rule for missing values. Unnamed borrowers count as one; a complete tape replaces this.
          - otherwise: borrower_id
        source: §5.2.1.2
        basis: published
      borrower_share:
        label: Borrower's share of the pool
        formula: group_sum(performing_balance, by=borrower) / pool_balance
        type: percent
        source: §5.2.1.2
        basis: published
      borrower_modifier:
        label: Borrower concentration modifier
        type: number
        formula:
          - when: borrower_share > large_borrower_share
            then: 1 + (borrower_share - large_borrower_share) / borrower_share
            basis: assumed
            note: >
              Figure 2 is lost from our copy, and its formula replaces this. The part of a borrower's exposure above the
              limit counts twice.
          - otherwise: 1
        source: §5.2.1.2
        basis: published
      ltv_modifier:
        label: Loan to value modifier
        formula: exp(ltv_sensitivity * (ltv - benchmark_ltv))
        type: number
        source: §5.2.1.2, Appendix III
        basis: published
      seasoning_haircut:
        label: Seasoning haircut
        formula: 0 if product == "bullet" else min(seasoning_sensitivity * min(seasoning / 12, seasoning_limit_years), 1)
        type: percent
        source: §5.2.1.2, Appendix III
        basis: published
      usage_modifier:
        label: Usage modifier
        when: performing
        formula: 0 if property_use == "owner_occupied" else usage_sensitivity
        type: percent
        source: §5.2.1.2, Appendix III
        basis: published
      rate_modifier:
        label: Interest type modifier
        when: performing
        formula: 0 if rate_kind == "fixed" else floating_sensitivity * max(floating_share - benchmark_floating_share, 0)
        type: percent
        source: §5.2.1.2, Appendix III
        basis: published
      modified_rate:
        label: Country rate after the modifiers
        formula: >
          country_default_rate * regional_modifier * borrower_modifier * ltv_modifier
          * (1 + rate_modifier + usage_modifier) * (1 - seasoning_haircut)
        type: percent
        source: §5.2.1.2, Appendix III
        basis: published
      history_rate:
        label: Rate after any previous default
        when: performing
        type: percent
        formula:
          - {when: not has_defaulted_before, then: modified_rate}
          - when: given(performance_modifier)
            then: min(modified_rate * (1 + performance_modifier), max(modified_rate, defaulted_loan_rate))
            basis: interpreted
            note: The text allows a dedicated modifier and gives no formula. It scales the loan's rate, up to 100%.
          - otherwise: defaulted_loan_rate
        source: §5.2.1.2, Appendix III
        basis: published
      arrears_rate:
        label: Rate after any arrears
        when: performing
        type: percent
        formula:
          - {when: arrears > 0 and arrears >= defaulted_arrears_days, then: defaulted_loan_rate}
          - when: arrears > 0
            then: history_rate + max(defaulted_loan_rate - history_rate, 0) * arrears / defaulted_arrears_days
            basis: interpreted
            note: The text stresses a delinquent loan continuously. We move its rate to 100% in line with its days in arrears.
          - otherwise: history_rate
        source: §5.2.1.2, Appendix III
        basis: published
      adjustment:
        label: Origination adjustment used
        formula: match(originator, originators.name, originators.adjustment) if given(originators) else origination_adjustment
        type: percent
        source: §5.2.1.2
        basis: published
      distressed_rate:
        label: Loan's distressed default rate
        when: performing
        formula: min((1 + adjustment) * arrears_rate, 1)
        type: percent
        source: Appendix III
        basis: interpreted
        note: >
          The example's prose has 300 fixed and 197 floating loans, and its sums 297 and 200. The sums give its 21.68%
          if each loan is capped at 100% after the origination adjustment.
    requirements:
      originator_is_listed:
        require: not performing or given(adjustment)
        for: loans.distressed_rate
        message: the originator {originator} is not listed under originators
        source: §5.2.1.2

steps:
  floating_share:
    label: Share not fixed for life
    formula: sum(loans.balance, where=loans.performing and loans.rate_kind != "fixed") / pool_balance
    type: percent
    source: §5.2.1.2, footnote 16
    basis: interpreted
    note: The text does not say whether the share is by number or by balance. We take it by balance.
  regional_excess:
    label: Regional excess concentration
    type: percent
    formula:
      - when: not reports_regions
        then: 0
        basis: interpreted
        note: The text has no rule for a tape that gives no regions. We apply no penalty, and raise a flag.
      - otherwise: sum(regions.excess)
    source: §5.2.1.2, footnote 13
    basis: published
  regional_modifier:
    label: Regional concentration modifier
    type: number
    formula:
      - when: regional_excess > 0
        then: 1 + region_penalty * regional_excess
        basis: assumed
        note: Figure 2 is lost from our copy, and its formula replaces this. The weighted excess scales the country rate.
      - otherwise: 1
    source: §5.2.1.2
    basis: published
  loan_by_loan_default_rate:
    label: Distressed default rate, loan by loan
    formula: weighted_mean(loans.distressed_rate, loans.balance)
    type: percent
    source: §5.2.1.2, Figure 2
    basis: published
  monitoring:
    label: This is a monitoring review
    formula: given(previous_base_default_rate) or given(previous_distressed_default_rate)
    source: §6.4
    basis: published
  monitoring_distance:
    label: Distance from the mean kept since the last review
    formula: previous_distressed_default_rate - previous_base_default_rate
    type: percent
    range: x > 0%
    source: §6.4
    basis: interpreted
    note: The text keeps a constant distance to the mean. We take it as a difference, since the rate is to stay stable.

flags:
  no_regions:
    when: not reports_regions
    for: regional_excess
    message: The tape gives no regions, so no regional concentration penalty was applied.
    source: §5.2.1.2
  no_arrears:
    when: not reports_arrears
    for: loans.arrears_rate
    message: The tape gives no days_in_arrears, so no loan was stressed as delinquent.
    source: §5.2.1.2

requirements:
  one_origination_adjustment:
    require: origination_adjustment == 0 or not given(originators)
    for: loans.adjustment
    message: give origination_adjustment or originators, not both
    source: §5.2.1.2
  regions_are_spelt_one_way:
    require: count(regions, by=folded(regions.name)) == count(regions)
    for: regions.excess
    message: two regions on the tape differ only in capitals or spacing, which would hide a concentration; spell each one way
    source: §6.2.2
  benchmark_is_a_distribution:
    require: sum(benchmark_regions.share) <= 1
    for: regions.benchmark
    message: the shares of benchmark_regions add up to more than 100%
    source: §5.2.1.2
