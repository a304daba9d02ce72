# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks
description: >
  Ratios between the raw figures, each with the range that we find likely. They change no score. A figure in the wrong
  unit, or with the wrong sign, takes one of them out of its range, and the case is then doubted.
collections:
  years:
    extends: true
    steps:
      earnings_to_value:
        label: Size of the year's EBITDA or loss, to the asset value
        type: percent
        when: given(ebitda) and ebitda != 0
        formula: abs(ebitda) / fallback(gav, case.gav)
        plausible: 0.015% <= x <= 25%
        <<: &own
          source: §2
          basis: interpreted
          note: A check of our own on the inputs. It changes no score.
      debt_to_value:
        label: The year's debt, to the asset value
        type: percent
        when: given(gross_debt) and gross_debt > 0
        formula: gross_debt / fallback(gav, case.gav)
        plausible: 0.1% <= x <= 200%
        <<: *own
      interest_to_debt:
        label: The year's interest, to its opening or closing debt
        type: percent
        when: given(interest_expense) and given(gross_debt) and gross_debt > 0
        formula: interest_expense / max(gross_debt, fallback(previous(gross_debt, order=year), 0))
        plausible: 0.1% <= x <= 25%
        <<: *own
      # A revaluation gain left in EBITDA, or a lost digit, can leave a year likely on its own and unlike the others.
      earnings_to_usual:
        label: The year's EBITDA for its asset value, to that of the median year
        type: multiple
        when: given(earnings_to_value) and ebitda > 0
        formula: earnings_to_value / median(years.earnings_to_value, where=given(years.earnings_to_value))
        plausible: x <= 2
        <<: *own
      debt_to_usual:
        label: The year's debt for its asset value, to that of the median year
        type: multiple
        when: given(debt_to_value)
        formula: debt_to_value / median(years.debt_to_value, where=given(years.debt_to_value))
        plausible: x >= 0.15
        <<: *own
      cash_to_value:
        label: The year's cash and short-term investments, to the asset value
        type: percent
        when: given(cash)
        formula: (cash + short_term_investments) / fallback(gav, case.gav)
        plausible: x <= 75%
        <<: *own
      idle_cash_to_value:
        label: The year's cash that could repay its debt, to the asset value
        type: percent
        when: given(cash) and given(gross_debt)
        formula: min(cash + short_term_investments, gross_debt) / fallback(gav, case.gav)
        plausible: x <= 35%
        <<: *own
  properties:
    extends: true
    steps:
      # Where the case also gives the asset value, the sum of the properties is checked against that instead.
      value_to_median:
        label: Value of a property, to the median value
        type: multiple
        when: not stated(gav) and not any(given(years.gav))
        formula: value / median(properties.value)
        plausible: 0.006 <= x <= 150
        <<: *own
  tenants:
    extends: true
    steps:
      rent_to_median:
        label: Rent of a rated lease, to the median rent
        type: multiple
        when: passing_rent > 0 and is_main
        formula: passing_rent / median_rent
        plausible: x >= 0.01
        <<: *own
      small_rent_to_median:
        label: Rent of another lease, to the median rent
        type: multiple
        when: passing_rent > 0 and not is_main
        formula: passing_rent / median_rent
        plausible: x >= 0.0015
        <<: *own

steps:
  median_rent:
    label: Median rent of a lease
    type: amount
    when: given(tenants)
    formula: median(tenants.passing_rent, where=tenants.passing_rent > 0)
    <<: *own
  earnings_to_value:
    label: Size of EBITDA or the loss, to the asset value
    type: percent
    when: given(ebitda) and ebitda != 0
    formula: fallback(max(abs(years.ebitda), where=not stated(ebitda)), abs(ebitda)) / period_gav
    plausible: 0.8% <= x <= 25%
    <<: *own
  interest_to_debt:
    label: Interest, to gross debt
    type: percent
    when: given(interest_expense) and gross_debt > 0
    formula: interest_expense / gross_debt
    plausible: 0.6% <= x <= 25%
    <<: *own
  cash_to_value:
    label: Cash and short-term investments, to the asset value
    type: percent
    when: stated(cash) or stated(short_term_investments)
    formula: (cash + short_term_investments) / period_gav
    plausible: x <= 75%
    <<: *own
  rent_to_value:
    label: The rent roll, to the asset value
    type: percent
    when: given(tenants)
    formula: sum(tenants.passing_rent) / gav
    plausible: x <= 20%
    <<: *own
  earnings_to_rent:
    label: EBITDA, to the rent roll
    type: percent
    when: given(tenants) and not residential and given(ebitda)
    formula: fallback(max(years.ebitda, where=years.is_latest), ebitda) / sum(tenants.passing_rent)
    plausible: x <= 150%
    <<: *own
  # This is the yield on the assets over the rate of interest, so it can be checked where only ratios are given.
  yield_to_rate:
    label: Interest cover times the debt ratio
    type: multiple
    when: stated(interest_cover)
    formula: interest_cover * debt_to_gav
    plausible: x <= 25
    <<: *own
  maturing_to_value:
    label: Maturing debt, to the asset value
    type: percent
    when: given(maturing_debt) and maturing_debt > 0
    formula: maturing_debt / gav
    plausible: 0.03% <= x <= 200%
    <<: *own
  central_to_value:
    label: Central unencumbered assets, to the asset value
    type: percent
    when: stated(central_unencumbered_assets)
    formula: central_unencumbered_assets / gav
    plausible: x <= 100%
    <<: *own
