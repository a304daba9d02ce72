# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Bonds and swaps
inputs:
  bond_coupon:
    label: Coupon of fixed-rate bonds
    description: For rows that give none.
    type: percent
    range: 0% <= x <= 50%
    source: Appendix VII
  bond_margin:
    label: Margin of floating-rate bonds
    description: For rows that give none.
    type: percent
    range: -5% <= x <= 25%
    source: Appendix VII
  extension_months:
    label: Months by which bonds may be extended
    description: For rows that give none. Zero is a hard bullet.
    type: integer
    range: 0 <= x <= 120
    default: 0
    source: Appendix VII
  sara_clause:
    label: A sale is limited to the paying bonds' share of the pool
    description: The programme has a selected assets required amount clause.
    type: boolean
    default: false
    source: §4.2.3, Appendix XVI
  sale_cap:
    label: Largest share of the remaining pool that one sale may take
    type: percent
    range: 0% <= x <= 100%
    optional: true
    source: §4.2.3
  liquidity_reserve:
    label: Cash reserve
    description: Cash that the programme holds apart from its listed assets. It pays bonds, but is no part of the OC.
    type: amount
    range: x >= 0
    default: 0
    source: §4.2.3, note 10

collections:
  bonds:
    label: Covered bonds
    unique: true
    source: Appendix XV
    inputs:
      name: {label: Bond, type: text, source: Appendix XV}
      balance: {label: Balance, type: amount, range: x > 0, source: Appendix XV}
      currency: {label: Currency, type: text, derive: base_currency, source: Appendix XV}
      interest: {label: Interest type, type: choice, choices: [fixed, floating], source: Appendix XV}
      coupon: {label: Fixed coupon, type: percent, range: 0% <= x <= 50%, derive: bond_coupon, source: Appendix VII}
      margin: {label: Margin over the short rate, type: percent, range: -5% <= x <= 25%, derive: bond_margin, source: Appendix VII}
      maturity_date: {label: Maturity date, type: date, optional: true, source: Appendix XV}
      remaining_years:
        label: Remaining term
        type: number
        unit: years
        range: 0 < x <= 60
        derive: years_between(cut_off_date, maturity_date) if given(maturity_date) else na
        source: Appendix XV
      extension_months:
        label: Months by which it may be extended
        type: integer
        range: 0 <= x <= 120
        derive:
          - when: given(average_extension_months) and not stated(case.extension_months)
            then: average_extension_months
            basis: assumed
            note: >
              Every bond extends by the gap between the two reported average lives, though some may be hard bullets.
              The case's extension_months, or its list of bonds, replaces this.
          - otherwise: case.extension_months
        source: Appendix XV
      planned:
        label: Not yet issued
        description: It counts only in the sensitivity to new issuance.
        type: boolean
        default: false
        source: §4.2.5
    steps:
      modelled_balance:
        label: Balance in the model
        formula:
          - when: planned and not planned_bonds_issued
            then: 0
          - when: estimated
            then: balance
            basis: assumed
            note: >
              Each maturity bucket is spread over its years, with a bullet in the middle of each, in every currency and
              interest type alike. That is smoother than real maturities, and flatters. The list of bonds replaces it.
          - otherwise: balance
        source: §4.2.5
        basis: published
      months:
        label: Months to repayment
        formula:
          - when: extension_months > 0 and extensions_exercised
            then: max(round(remaining_years * 12, 0), 1) + extension_months
            basis: interpreted
            note: Once the issuer has defaulted, every soft bullet is extended in full, on its own interest terms.
          - otherwise: max(round(remaining_years * 12, 0), 1)
        source: Appendix VII
        basis: published

  swaps:
    label: Swaps
    description: Those that survive the issuer's default, seen from the pool. Leave out any whose counterparty gets no credit.
    default: []
    unique: true
    source: §4.2.3
    inputs:
      name: {label: Swap, type: text, source: §4.2.3}
      notional: {label: Notional, type: amount, range: x > 0, source: §4.2.3}
      remaining_years: {label: Remaining term, type: number, unit: years, range: 0 < x <= 60, source: §4.2.3}
      pay_currency: {label: Currency paid, type: text, derive: base_currency, source: §4.2.3}
      pay_interest: {label: Interest type paid, type: choice, choices: [fixed, floating], source: §4.2.3}
      pay_rate: {label: Rate or margin paid, type: percent, range: -5% <= x <= 50%, source: §4.2.3}
      receive_currency: {label: Currency received, type: text, derive: base_currency, source: §4.2.3}
      receive_interest: {label: Interest type received, type: choice, choices: [fixed, floating], source: §4.2.3}
      receive_rate: {label: Rate or margin received, type: percent, range: -5% <= x <= 50%, source: §4.2.3}

  asset_years:
    label: Assets by year of repayment
    group: schedule
    by: ceil(month / 12)
    key: year
    source: §4.2.3
    steps:
      due: {label: Principal due, formula: sum(schedule.principal), source: §4.2.3, basis: published}
  bond_years:
    label: Bonds by year of repayment
    group: bonds
    by: ceil(months / 12)
    key: year
    source: §4.2.3
    steps:
      due: {label: Principal due, formula: sum(bonds.modelled_balance), source: §4.2.3, basis: published}
  mismatch:
    label: Maturity mismatch
    over: {from: 1, to: 'max(max(asset_years.year), max(bond_years.year))'}
    key: year
    source: §4.2.3
    steps:
      assets_due:
        label: Assets due
        formula: match(year, asset_years.year, asset_years.due) if given(match(year, asset_years.year, asset_years.due)) else 0
        source: §4.2.3
        basis: published
      bonds_due:
        label: Bonds due
        formula: match(year, bond_years.year, bond_years.due) if given(match(year, bond_years.year, bond_years.due)) else 0
        source: §4.2.3
        basis: published
      cumulative_gap:
        label: Cumulative surplus or gap
        formula: running_sum(assets_due - bonds_due, order=year)
        source: §4.2.3
        basis: published

requirements:
  bonds_outstanding:
    require: any(not bonds.planned)
    for: [available_oc, uplifts.bond_life]
    message: bonds lists no bond that is outstanding
    source: Appendix XV
