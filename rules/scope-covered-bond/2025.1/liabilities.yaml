# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Bonds and liquidity
inputs:
  bond_coupon:
    label: Coupon of fixed-rate bonds
    description: For rows that give none.
    type: percent
    range: 0% <= x <= 50%
    plausible: 0% <= x <= 12%
    better: lower
    source: Appendix VII
  bond_margin:
    label: Margin of floating-rate bonds
    description: For rows that give none.
    type: percent
    range: -5% <= x <= 25%
    plausible: -0.25% <= x <= 3%
    better: lower
    source: Appendix VII
  extension_months:
    label: Months by which bonds may be extended
    description: For rows that give none. Zero is a hard bullet.
    type: integer
    range: 0 <= x <= 720
    default: 0
    better: neither
    source: Appendix VII
  extension_margin:
    label: Margin at which bonds float while they are extended
    description: For rows that give none. Leave it out where an extended bond keeps its own interest terms.
    type: percent
    range: -5% <= x <= 25%
    optional: true
    plausible: -0.25% <= x <= 3%
    better: lower
    source: Appendix VII
  sara_clause:
    label: A sale is limited to the paying bonds' share of the pool
    description: The programme has a selected assets required amount clause.
    type: boolean
    default: false
    better: neither
    source: §4.2.3, Appendix XVI
  sale_cap:
    label: Largest share of the remaining pool that one sale may take
    type: percent
    range: 0% <= x <= 100%
    optional: true
    better: neither
    source: §4.2.3
  liquidity_reserve:
    label: Cash reserve
    description: Cash that the programme holds apart from its listed assets. It pays bonds, but is no part of the OC.
    type: amount
    range: x >= 0
    default: 0
    better: higher
    source: §4.2.3, note 10
  liquidity_line:
    label: Liquidity line
    description: The committed amount of a line that survives the issuer's default. It is a loan, so it is no part of the OC.
    type: amount
    range: x >= 0
    default: 0
    better: neither
    source: §4.2.3
  liquidity_line_margin:
    label: Margin on the liquidity line
    description: Over the short rate, on what is drawn.
    type: percent
    range: 0% <= x <= 25%
    plausible: 0% <= x <= 5%
    better: lower
    source: §4.2.3
  liquidity_line_years:
    label: Remaining term of the liquidity line
    description: Leave it out for a line that lasts as long as the bonds.
    type: number
    unit: years
    range: 0 < x <= 60
    optional: true
    better: neither
    source: §4.2.3

collections:
  bonds:
    label: Covered bonds
    unique: true
    source: Appendix XV
    inputs:
      name: {label: Bond, type: text, source: Appendix XV}
      balance: {label: Balance, type: amount, range: x > 0, better: lower, source: Appendix XV}
      currency: {label: Currency, type: text, derive: base_currency, source: Appendix XV}
      interest: {label: Interest type, type: choice, choices: [fixed, floating], better: neither, source: Appendix XV}
      coupon:
        label: Fixed coupon
        type: percent
        range: 0% <= x <= 50%
        derive: bond_coupon
        plausible: 0% <= x <= 12%
        better: lower
        accept:
          - finding: percent
            reason: Covered bonds were issued at coupons near zero while rates were negative, so no low coupon is implausible.
        source: Appendix VII
      margin: {label: Margin over the short rate, type: percent, range: -5% <= x <= 25%, derive: bond_margin, plausible: -0.25% <= x <= 3%, better: lower, source: Appendix VII}
      repayment:
        label: Repayment
        type: choice
        choices:
          bullet: All at maturity.
          linear: Level monthly instalments of principal.
          annuity: Level monthly instalments of interest and principal.
          match_funded: As the loans that it funds repay and prepay. It needs no maturity.
        default: bullet
        better: neither
        source: Appendix XV
      callable:
        label: Redeemed at par as borrowers prepay
        description: The bond then shrinks at each scenario's prepayment rate. A match-funded bond always does.
        type: boolean
        default: false
        better: neither
        source: §4.2.5
      call_date: {label: Date on which it may be redeemed in full at par, type: date, optional: true, better: neither, source: §4.2.5}
      call_years:
        label: Time until it may be redeemed in full at par
        type: number
        unit: years
        range: 0 < x <= 60
        optional: true
        derive: years_between(cut_off_date, call_date) if given(call_date) else na
        better: neither
        source: §4.2.5
      maturity_date: {label: Maturity date, type: date, optional: true, better: neither, source: Appendix XV}
      remaining_years:
        label: Remaining term
        type: number
        unit: years
        range: 0 < x <= 60
        derive: years_between(cut_off_date, maturity_date) if given(maturity_date) else na
        plausible: 0 < x <= 50
        better: neither
        source: Appendix XV
      extension_months:
        label: Months by which it may be extended
        type: integer
        range: 0 <= x <= 720
        derive:
          - {when: repayment == "match_funded", then: 0}
          - when: given(average_extension_months) and not stated(case.extension_months) and pass_through
            then: 0
            basis: interpreted
            note: The reported extension of pass-through bonds is their wait for the pool's cash, which the model works out.
          - when: given(average_extension_months) and not stated(case.extension_months)
            then: average_extension_months
            basis: assumed
            note: >
              Every bond extends by the gap between the two reported average lives, though some may be hard bullets.
              The case's extension_months, or its list of bonds, replaces this.
          - otherwise: case.extension_months
        better: neither
        source: Appendix XV
      extension_margin:
        label: Margin at which it floats while it is extended
        type: percent
        range: -5% <= x <= 25%
        optional: true
        derive: case.extension_margin if given(case.extension_margin) else na
        plausible: -0.25% <= x <= 3%
        better: lower
        source: Appendix VII
      planned:
        label: Not yet issued
        description: It counts only in the sensitivity to new issuance.
        type: boolean
        default: false
        better: neither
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
      floats: {label: Floats, formula: interest == "floating", source: Appendix XV, basis: published}
      rate: {label: Coupon or margin, formula: margin if floats else coupon, source: Appendix VII, basis: published}
      annuity_rate:
        label: Rate that sets its instalments
        when: repayment == "annuity"
        formula:
          - when: floats
            then: margin + match(currency, curves.name, curves.short_rate)
            basis: interpreted
            note: A floating annuity repays principal as it would at today's rate.
          - otherwise: coupon
        source: Appendix VII
        basis: published
      call_month:
        label: Month in which it is called
        when: given(call_years) and calls_exercised
        formula: max(round(call_years * 12, 0), 1)
        source: §4.2.5
        basis: interpreted
        note: The text tests call rights that are not exercised, so the base case exercises them, on their first date.
      prepaid:
        label: Shrinks with prepayments
        formula:
          - when: repayment == "match_funded" or (callable and calls_exercised)
            then: true
            basis: interpreted
            note: >
              The text does not model such bonds. Prepayments are passed on at par, at the scenario's rate, which does
              not follow interest rates. A default does not reduce what the bond is owed.
          - otherwise: false
        source: §4.2.5
        basis: published
      extended_months:
        label: Months by which it is extended
        formula:
          - {when: extension_months == 0 or not extensions_exercised or given(call_month), then: 0}
          - {when: pass_through and extension_months > longest_soft_bullet_months, then: 0}
          - otherwise: extension_months
            basis: interpreted
            note: Once the issuer has defaulted, every soft bullet is extended in full. That defers its last repayment.
        source: Appendix VII
        basis: published
      months:
        label: Months to repayment
        when: repayment != "match_funded" or stated(remaining_years) or given(maturity_date)
        formula: max(round(remaining_years * 12, 0), 1) + extended_months
        source: Appendix VII
        basis: published
      funding_balance:
        label: Balance that follows its loans
        when: repayment == "match_funded"
        formula: balance
        source: §4.2.3
        basis: published
      last_month: {label: Month of its last payment, formula: bond_schedules.bonds.months, source: Appendix VII, basis: published}
      life: {label: Average life in years, formula: bond_schedules.bonds.life, source: 'Appendix VIII, note 42', basis: published}
    requirements:
      bond_has_not_matured:
        require: stated(remaining_years) or not given(maturity_date) or maturity_date > cut_off_date
        for: bonds.remaining_years
        message: '{name} matures on {maturity_date}, which is not after the cut-off date, {cut_off_date}'
        source: Appendix XV
      called_before_maturity:
        require: not given(call_month) or not given(months) or call_month <= months
        for: bond_schedules
        message: '{name} is called after it matures'
        source: §4.2.5
      annuity_has_a_curve:
        require: repayment != "annuity" or given(annuity_rate)
        for: bond_schedules
        message: forward_rates has no row for {currency}
        source: Appendix V §1

  assets:
    extends: true
    inputs:
      funded_by:
        label: Match-funded bond that it backs
        description: A match-funded bond that no row names follows the other assets of its currency and interest type.
        type: text
        optional: true
        source: §4.2.3
    requirements:
      funding_bond_is_listed:
        require: not given(funded_by) or given(match(funded_by, bonds.name, bonds.funding_balance))
        for: bond_schedules
        message: '{name} is funded by {funded_by}, and no match-funded bond has that name'
        source: §4.2.3

  bond_schedule:
    label: Contractual schedule of each bond
    from: bond_schedules.months
    source: §4.2.3
    steps:
      bond: {label: Bond number, formula: bond_schedules.months.bond, source: §4.2.3, basis: published}
      month: {label: Month, formula: bond_schedules.months.month, source: §4.2.3, basis: published}
      outstanding: {label: Share outstanding as the month opens, formula: bond_schedules.months.outstanding, source: §4.2.3, basis: published}
      principal: {label: Principal due, formula: bond_schedules.months.principal, source: §4.2.3, basis: published}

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
    group: bond_schedule
    by: ceil(month / 12)
    key: year
    source: §4.2.3
    steps:
      due: {label: Principal due, formula: sum(bond_schedule.principal), source: §4.2.3, basis: published}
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

steps:
  bond_schedules:
    label: Contractual schedules of the bonds
    plugin: bond_schedules
    with:
      bonds:
        name: bonds.name
        balance: bonds.modelled_balance
        currency: bonds.currency
        floating: bonds.floats
        repayment: bonds.repayment
        rate: bonds.annuity_rate
        months: bonds.months - bonds.extended_months
        extension_months: bonds.extended_months
        call_month: bonds.call_month
      loans:
        funded_by: assets.funded_by
        balance: assets.counted_balance
        currency: assets.currency
        floating: given(assets.index_rate)
        rate: assets.current_rate
        months: assets.months
        repayment: assets.modelled_repayment
      run_off: {from_years: run_off.from_years, to_years: run_off.to_years, amount: run_off.amount}
    source: §4.2.3
    basis: published
  reserve_share:
    label: Cash reserve, as a share of the bonds
    type: percent
    when: liquidity_reserve > 0
    formula: liquidity_reserve / sum(bonds.balance)
    plausible: 0.01% <= x <= 50%
    source: §4.2.3
    basis: interpreted
    note: This is our cross-check of the amount's unit. No result uses it.
  line_share:
    label: Liquidity line, as a share of the bonds
    type: percent
    when: liquidity_line > 0
    formula: liquidity_line / sum(bonds.balance)
    plausible: 0.1% <= x <= 100%
    source: §4.2.3
    basis: interpreted
    note: This is our cross-check of the amount's unit. No result uses it.
  holds_back_senior_costs:
    label: Cash is held back for later fees and swap payments
    formula:
      - when: pass_through
        then: true
        basis: interpreted
        note: >
          The text does not say how a pool that sells nothing meets a large swap payment. Its bonds are paid only from
          the cash that later fees and swap payments will not need in the scenario.
      - otherwise: false
    source: §4.2.3, note 9
    basis: published
  line_limit:
    label: Liquidity line in the model
    when: liquidity_line > 0 and not pass_through
    formula: liquidity_line
    source: §4.2.3
    basis: interpreted
    note: >
      The line is drawn before anything is sold, up to what the pool would fetch, and is repaid ahead of the bonds from
      the next cash. What is owed when it ends, or with the last bond, is repaid by a sale. Where drawing would need more
      OC than selling at once, the line is left undrawn.

flags:
  line_not_needed:
    when: liquidity_line > 0 and pass_through
    for: line_limit
    message: Pass-through bonds wait for the pool's own cash, so the liquidity line is not used.
    source: §4.2.3, note 9

requirements:
  bonds_outstanding:
    require: any(not bonds.planned)
    for: [available_oc, uplifts.bond_life]
    message: bonds lists no bond that is outstanding
    source: Appendix XV
