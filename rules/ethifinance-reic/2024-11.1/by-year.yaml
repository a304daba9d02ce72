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
      net_debt_to_ebitda:
        label: Net debt to EBITDA
        description: A year with no earnings has none, since a negative ratio would read as net cash.
        type: multiple
        when: given(gross_debt) and given(cash) and given(ebitda) and ebitda > 0
        formula: (gross_debt - cash - short_term_investments) / ebitda
        source: §2.2.1
        <<: *single_year
      interest_cover:
        label: EBITDA to interest
        type: multiple
        when: given(ebitda) and given(interest_expense) and interest_expense > 0
        formula: ebitda / interest_expense
        source: §2.2.1
        <<: *single_year
      debt_to_gav:
        label: Debt to assets
        type: percent
        when: given(gross_debt) and given(cash) and gav_behind_debt + cash > 0
        formula: gross_debt / (gav_behind_debt + cash)
        source: §2.2.2
        <<: *single_year
      unencumbered_share:
        label: Unencumbered
        type: percent
        when: given(unencumbered_assets)
        formula: unencumbered_assets / fallback(gav, case.gav)
        source: §2.2.3
        <<: *single_year
    flags:
      loss_making_year:
        when: given(ebitda) and ebitda <= 0 and has_earnings
        for: years.ebitda
        prominent: true
        message: A year has EBITDA of {ebitda}, which the period's mean hides. With no earnings, it has no leverage ratio.
        source: Tables 14 and 15
        <<: *single_year
      weaker_vacancy_year:
        when: >
          given(vacancy) and counts_for_vacancy and (forecast or is_latest) and vacancy(vacancy) > vacancy(case.vacancy)
        for: years.counts_for_vacancy
        message: Vacancy is in a worse category than the {case.vacancy} that is scored.
        source: Table 7
        <<: *single_year
      weaker_leverage_year:
        when: >
          year >= latest_year and given(ebitda) and has_earnings and leverage(case.net_debt_to_ebitda) < highest_in(leverage)
          and (ebitda <= 0 or (given(net_debt_to_ebitda) and leverage(net_debt_to_ebitda) > leverage(case.net_debt_to_ebitda)))
        for: years.ebitda
        message: Leverage is in a worse category than the period's {case.net_debt_to_ebitda}.
        source: Table 14
        <<: *single_year
      weaker_cover_year:
        when: >
          year >= latest_year and given(interest_cover) and interest_coverage(interest_cover) > interest_coverage(case.interest_cover)
        for: years.interest_expense
        message: Interest cover is in a worse category than the period's {case.interest_cover}.
        source: Table 15
        <<: *single_year
      weaker_capitalisation_year:
        when: >
          year >= latest_year and given(debt_to_gav) and capitalisation(debt_to_gav) > capitalisation(case.debt_to_gav)
        for: years.gross_debt
        message: Debt to assets is in a worse category than the period's {case.debt_to_gav}.
        source: Table 16
        <<: *single_year
      weaker_availability_year:
        when: >
          year >= latest_year and given(unencumbered_share)
          and asset_availability(unencumbered_share) > asset_availability(case.unencumbered_share)
        for: years.unencumbered_assets
        message: The unencumbered share is in a worse category than the period's {case.unencumbered_share}.
        source: Table 17
        <<: *single_year
