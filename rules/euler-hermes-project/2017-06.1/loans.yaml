# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Loans
collections:
  loans:
    label: Loans
    description: >
      Each has a fixed_rate, or a margin over the reference rate. Leave out debt that counts as equity. Loans of one
      rank make a tranche.
    unique: true
    optional: true
    source: &source Capital structure and debt coverage
    inputs:
      name: {label: Loan, type: text, source: *source}
      balance: {label: Balance today, description: Leave out what is still to be drawn., type: amount, range: x >= 0, better: lower, source: *source}
      rank:
        label: Rank
        description: The most senior loans have rank 1. Give it for every loan, or for none if they all rank equally.
        type: integer
        range: 1 <= x <= 20
        default: 1
        better: neither
        source: *source
      fixed_rate: {label: Fixed rate, description: Also for a loan that is swapped to maturity., type: percent, range: 0% <= x <= 50%, optional: true, better: lower, plausible: x <= 20%, source: *source}
      margin: {label: Margin over the reference rate, type: percent, range: 0% <= x <= 30%, better: lower, plausible: x <= 18%, source: *source}
      reference_cap: {label: Cap on the reference rate, type: percent, range: -10% <= x <= 50%, optional: true, better: lower, plausible: 0% <= x <= 15%, source: *source}
      reference_floor: {label: Floor under the reference rate, type: percent, range: -10% <= x <= 50%, optional: true, better: lower, plausible: -0.75% <= x <= 8%, source: *source}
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
        description: Counted from the first instalment. It runs past the maturity if a balloon is left.
        type: integer
        range: 1 <= x <= 200
        better: neither
        source: *source
      years_to_maturity: {label: Years to maturity, type: integer, range: 1 <= x <= 99, better: neither, plausible: x <= 50, source: *source}
      interest_only_years: {label: Years before amortisation starts, type: integer, range: 0 <= x <= 99, default: 0, better: neither, source: *source}
      capitalised_years:
        label: Years in which interest is added to the loan
        description: From today, as on a building loan. Amortisation starts after them.
        type: integer
        range: 0 <= x <= 99
        default: 0
        better: neither
        source: *source
      refinanced:
        label: Refinanced at maturity
        description: Write false if what is then owed must come out of that year's cash flow.
        type: boolean
        default: true
        better: true
        source: *source
        basis: interpreted
        note: >
          Projects hold their property with no end date, so we take a balloon to be refinanced. It stays out of the DSCR,
          and what lenders would not advance is reported as the refinancing gap.
      refinancing_margin:
        label: Margin after refinancing
        type: percent
        range: 0% <= x <= 60%
        derive: max(case.refinancing_margin, current_margin)
        replaceable: true
        better: lower
        plausible: 0.25% <= x <= 25%
        source: *source
        basis: interpreted
        note: The text gives no terms for a refinancing. We take it that no loan is refinanced below the margin that it pays today.
      refinancing_ltv:
        label: Most that its lenders advance at a refinancing
        description: The debt that ranks with or before it, before cash, as a share of the market value then.
        type: percent
        range: 0% <= x <= 100%
        derive: case.refinancing_ltv
        better: higher
        plausible: 20% <= x <= 95%
        source: *source
        basis: interpreted
        note: The text weighs covenants, liquidity and refinancing, and models none of them. This term is ours.
      min_dscr: &covenant
        label: Covenant on the lowest DSCR
        description: It is tested each year, on the debt that ranks with or before the loan.
        type: multiple
        range: x > 0
        optional: true
        better: neither
        plausible: 1 <= x <= 5
        source: *source
      min_interest_cover: {<<: *covenant, label: Covenant on the lowest EBITDA interest cover, plausible: 1 <= x <= 8}
      max_ltv:
        <<: *covenant
        label: Covenant on the highest LTV
        description: It is tested at each year's end, on the debt that ranks with or before the loan. Cash is not deducted.
        type: percent
        range: 0% < x <= 200%
        plausible: 20% <= x <= 100%
    steps:
      current_margin:
        label: Margin today
        description: For a fixed loan, what it pays above today's reference rate.
        type: percent
        formula: fixed_rate - reference_rate if given(fixed_rate) else margin
        <<: &own_term
          source: *source
          basis: interpreted
          note: The text weighs covenants, liquidity and refinancing, and models none of them. This term is ours.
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
      all_or_none_ranked:
        require: stated(rank) or not any(stated(loans.rank))
        for: loans.balance
        message: another loan has a rank and this one has none; give every loan its rank
        source: *source
      ranks_start_at_one:
        require: min(loans.rank) == 1
        for: loans.balance
        message: no loan has rank 1; list the most senior loan too, and give it that rank
        source: *source
      grace_within_term:
        require: not given(years_to_maturity) or max(interest_only_years, capitalised_years) <= years_to_maturity
        for: loans.balance
        message: interest_only_years and capitalised_years cannot run past years_to_maturity
        source: *source
    flags:
      refinanced_more_cheaply:
        when: refinanced and stated(refinancing_margin) and refinancing_margin < current_margin
        for: loans.refinancing_margin
        message: A loan that pays a margin of {current_margin} today is refinanced at {refinancing_margin}, which raises later cover.
        <<: *own_term
      maturity_beyond_horizon:
        when: years_to_maturity > horizon
        for: loans.balance
        message: A loan matures after the horizon of {horizon} years, so its refinancing is not tested.
        source: *source
        <<: &own_warning
          basis: interpreted
          note: The text has no such warning. It comes from our model, and changes no rating.

  drawdowns:
    label: Drawdowns
    description: What is still to be drawn under the loans, at the start of each year. It pays for planned works only.
    default: []
    key: loan
    source: *source
    inputs:
      loan: {label: Name of the loan, type: text, source: *source}
      year: {label: Year of the projection, description: The coming year is 1., type: integer, range: 1 <= x <= 99, better: neither, source: *source}
      amount: {label: Amount drawn, description: It does not rise with prices., type: amount, range: x > 0, better: neither, source: *source}
    requirements:
      drawdown_is_complete:
        require: given(loan) and given(year) and given(amount)
        for: financial_risk
        message: a drawdown needs a loan, a year and an amount
        source: *source
    flags:
      drawdown_beyond_horizon:
        when: year > horizon
        for: drawdowns.amount
        message: A drawdown after the horizon of {horizon} years is in no projection.
        source: *source
        <<: *own_warning

inputs:
  refinancing_margin:
    label: Margin after refinancing
    description: Over the reference rate. A loan that pays more today keeps its margin, and a loan can give its own.
    type: percent
    range: 0% <= x <= 30%
    default: 2%
    better: lower
    plausible: 0.25% <= x <= 18%
    source: *source
    basis: assumed
    note: The publication gives no figure. Give refinancing_margin to replace it.
  refinancing_ltv:
    label: Most that lenders advance at a refinancing
    description: The debt that ranks with or before a tranche, before cash, as a share of the market value then. A loan can give its own.
    type: percent
    range: 0% <= x <= 100%
    default: 65%
    better: higher
    plausible: 20% <= x <= 90%
    source: *source
    basis: assumed
    note: The publication gives no figure. Give refinancing_ltv to replace it.

steps:
  has_covenants:
    label: A loan has a covenant
    formula: any(given(loans.min_dscr) or given(loans.min_interest_cover) or given(loans.max_ltv))
    <<: *own_term
