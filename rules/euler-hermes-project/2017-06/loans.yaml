# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Loans
collections:
  loans:
    label: Loans
    description: Each has a fixed_rate, or a margin over the reference rate. Leave out debt that counts as equity.
    unique: true
    optional: true
    source: &source Capital structure and debt coverage
    inputs:
      name: {label: Loan, type: text, source: *source}
      balance: {label: Balance today, type: amount, range: x >= 0, source: *source}
      fixed_rate: {label: Fixed rate, description: Also for a loan that is swapped to maturity., type: percent, range: 0% <= x <= 50%, optional: true, source: *source}
      margin: {label: Margin over the reference rate, type: percent, range: 0% <= x <= 30%, source: *source}
      reference_cap: {label: Cap on the reference rate, type: percent, range: -10% <= x <= 50%, optional: true, source: *source}
      reference_floor: {label: Floor under the reference rate, type: percent, range: -10% <= x <= 50%, optional: true, source: *source}
      repayment:
        label: Repayment
        type: choice
        choices:
          bullet: Nothing before maturity.
          linear: The same principal each year.
          annuity: The same sum of interest and principal each year, while the rate stays the same.
        source: *source
      amortisation_years:
        label: Years in which amortisation would repay the balance
        description: Longer than the years to maturity if a balloon is left.
        type: integer
        range: 1 <= x <= 200
        source: *source
      years_to_maturity: {label: Years to maturity, type: integer, range: 1 <= x <= 99, source: *source}
      refinanced:
        label: Refinanced at maturity
        description: Write false if what is then owed must come out of that year's cash flow.
        type: boolean
        default: true
        source: *source
        basis: interpreted
        note: >
          Projects hold their property with no end date, so we take a balloon to be refinanced. It stays out of the DSCR,
          and what lenders would not advance is reported as the refinancing gap.
      refinancing_margin:
        label: Margin after refinancing
        type: percent
        range: 0% <= x <= 30%
        derive: case.refinancing_margin
        source: *source
    requirements:
      fixed_or_floating:
        require: not given(fixed_rate) or not (given(margin) or given(reference_cap) or given(reference_floor))
        for: loans.balance
        message: a loan with a fixed_rate has no margin, reference_cap or reference_floor; split a partly hedged loan in two
        source: *source
      floor_below_cap:
        require: not given(reference_cap) or not given(reference_floor) or reference_floor <= reference_cap
        for: loans.balance
        message: reference_floor is above reference_cap
        source: *source
      bullet_does_not_amortise:
        require: repayment != "bullet" or not given(amortisation_years)
        for: loans.balance
        message: a bullet has no amortisation_years; remove it, or make the repayment linear or annuity
        source: *source
    flags:
      maturity_beyond_horizon:
        when: years_to_maturity > horizon
        for: loans.balance
        message: A loan matures after the horizon of {horizon} years, so its refinancing is not tested.
        source: *source

inputs:
  refinancing_margin:
    label: Margin after refinancing
    description: Over the reference rate. A loan can give its own.
    type: percent
    range: 0% <= x <= 30%
    default: 2%
    source: *source
    basis: assumed
    note: The publication gives no figure. Give refinancing_margin to replace it.
  refinancing_ltv:
    label: Most that lenders advance at a refinancing
    description: All debt, before cash, as a share of the market value then.
    type: percent
    range: 0% <= x <= 100%
    default: 65%
    source: *source
    basis: assumed
    note: The publication gives no figure. Give refinancing_ltv to replace it.

steps:
  latest_debt:
    label: Debt on the latest balance sheet
    formula: last(statements.debt - statements.equity_like_debt, order=statements.year, where=not statements.forecast)
    source: *source
    basis: published

flags:
  loans_differ_from_balance_sheet:
    when: given(statements) and given(latest_debt) and abs(sum(loans.balance) - latest_debt) > debt_mismatch * latest_debt
    for: loans.balance
    message: The loans add up to {sum(loans.balance)}, but the latest balance sheet shows debt of {latest_debt}.
    source: *source
