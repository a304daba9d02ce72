# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Ratios by year
description: A mean can hide a weak year. These ratios are shown and flagged, and move no score.
collections:
  years:
    extends: true
    steps:
      vacancy_rate:
        label: Vacancy
        type: percent
        when: given(vacancy)
        formula: vacancy
        source: §2.1.1.4
        <<: &single_year
          basis: interpreted
          note: The text scores a ratio over a period. The figure for a single year is ours, and changes no score.
      value_with_cash:
        label: Value, with investment to date and cash
        formula: asset_value * (1 - valuation_discount) + invested + fallback(cash, 0)
        source: §3.2.1.1, §3.2.1.3
        <<: *single_year
      ltv:
        label: Loan to value
        type: percent
        when: given(debt) and debt > 0 and (forecast or is_latest) and value_with_cash > 0
        formula: debt / value_with_cash
        source: §3.2.1.1
        <<: *single_year
      icr:
        label: Interest cover
        type: multiple
        when: given(net_operating_income) and given(interest_expense) and interest_expense > 0
        formula: net_operating_income / interest_expense
        source: §3.2.1.2
        <<: *single_year
      dscr:
        label: Debt service cover
        type: multiple
        when: >
          given(net_operating_income) and given(maintenance_capex) and given(interest_expense) and given(principal)
          and interest_expense + principal > 0 and any(fallback(years.principal, 0) > 0)
        formula: (net_operating_income - working_capital - maintenance_capex - specific_outflow) / (interest_expense + principal)
        source: §3.2.1.2
        <<: *single_year
    flags:
      loss_making_year:
        when: >
          counts_for_cover and given(net_operating_income) and net_operating_income < 0
          and not fallback(under_construction, false)
        for: years.counts_for_cover
        prominent: true
        message: A year has net operating income of {net_operating_income}, so it covers no interest.
        source: Table 21
        <<: *single_year
      drawn_later:
        when: >
          forecast and not is_near and given(ltv) and case.debt < least_drawn_share * debt
          and loan_to_value(ltv) > loan_to_value(case.ltv)
        for: years.counts_for_ltv
        prominent: true
        message: Debt rises to {debt} after the years that are scored, so their loan to value of {case.ltv} may flatter.
        source: §3.2.1.3
        <<: *single_year
      weaker_vacancy_year:
        when: >
          given(vacancy) and counts_for_vacancy and (forecast or is_latest) and vacancy(vacancy) > vacancy(case.vacancy)
        for: years.counts_for_vacancy
        message: Vacancy is in a worse category than the {case.vacancy} that is scored.
        source: Table 7
        <<: *single_year
      weaker_ltv_year:
        when: >
          given(ltv) and loan_to_value(ltv) > loan_to_value(case.ltv)
        for: years.counts_for_ltv
        message: Loan to value is in a worse category than the period's {case.ltv}.
        source: Table 20
        <<: *single_year
      weaker_icr_year:
        when: >
          (forecast or is_latest) and given(icr) and icr_coverage(icr) > icr_coverage(case.icr)
        for: years.counts_for_cover
        message: Interest cover is in a worse category than the {case.icr} over the debt's life.
        source: Table 21
        <<: *single_year
      weaker_dscr_year:
        when: >
          (forecast or is_latest) and given(dscr) and given(case.dscr) and dscr_coverage(dscr) > dscr_coverage(case.dscr)
        for: years.counts_for_cover
        message: Debt service cover is in a worse category than the {case.dscr} over the debt's life.
        source: Table 21
        <<: *single_year
