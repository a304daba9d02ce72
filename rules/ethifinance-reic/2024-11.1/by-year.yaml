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
        basis: published
      net_debt_to_ebitda:
        label: Net debt to EBITDA
        type: multiple
        when: given(gross_debt) and given(cash) and given(ebitda) and ebitda != 0
        formula: (gross_debt - cash - short_term_investments) / ebitda
        source: §2.2.1
        basis: published
      interest_cover:
        label: EBITDA to interest
        type: multiple
        when: given(ebitda) and given(interest_expense) and interest_expense > 0
        formula: ebitda / interest_expense
        source: §2.2.1
        basis: published
      debt_to_gav:
        label: Debt to assets
        type: percent
        when: given(gross_debt) and given(cash) and gav_behind_debt + cash > 0
        formula: gross_debt / (gav_behind_debt + cash)
        source: §2.2.2
        basis: published
      unencumbered_share:
        label: Unencumbered
        type: percent
        when: given(unencumbered_assets)
        formula: unencumbered_assets / fallback(gav, case.gav)
        source: §2.2.3
        basis: published
    flags:
      weaker_vacancy_year:
        when: >
          given(vacancy) and counts_for_vacancy and (forecast or is_latest) and vacancy(vacancy) > vacancy(case.vacancy)
        for: years.counts_for_vacancy
        message: Vacancy is in a worse category than the {case.vacancy} that is scored.
        source: Table 7
      weaker_leverage_year:
        when: >
          year >= latest_year and given(ebitda) and has_earnings and leverage(case.net_debt_to_ebitda) < highest_in(leverage)
          and (ebitda <= 0 or (given(net_debt_to_ebitda) and leverage(net_debt_to_ebitda) > leverage(case.net_debt_to_ebitda)))
        for: years.ebitda
        message: Leverage is in a worse category than the period's {case.net_debt_to_ebitda}.
        source: Table 14
      weaker_cover_year:
        when: >
          year >= latest_year and given(interest_cover) and interest_coverage(interest_cover) > interest_coverage(case.interest_cover)
        for: years.interest_expense
        message: Interest cover is in a worse category than the period's {case.interest_cover}.
        source: Table 15
      weaker_capitalisation_year:
        when: >
          year >= latest_year and given(debt_to_gav) and capitalisation(debt_to_gav) > capitalisation(case.debt_to_gav)
        for: years.gross_debt
        message: Debt to assets is in a worse category than the period's {case.debt_to_gav}.
        source: Table 16
      weaker_availability_year:
        when: >
          year >= latest_year and given(unencumbered_share)
          and asset_availability(unencumbered_share) > asset_availability(case.unencumbered_share)
        for: years.unencumbered_assets
        message: The unencumbered share is in a worse category than the period's {case.unencumbered_share}.
        source: Table 17
