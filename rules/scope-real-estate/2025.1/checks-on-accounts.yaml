# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the accounts and the ratios
description: No rating rests on these steps. Each is a ratio that a slip of unit or sign would throw far out of its range.
collections:
  years:
    extends: true
    steps:
      revenue_to_assets: &check
        label: Revenue to total assets
        type: percent
        when: revenue > 0
        formula: revenue / total_assets
        plausible: 0.15% <= x <= 300%
        source: §5.2 [57]
        basis: assumed
        note: A check of ours on the case's figures. It moves no rating.
      margin:
        <<: *check
        label: EBITDA to revenue
        formula: ebitda / revenue
        plausible: x <= 100%
      ebitda_to_assets:
        <<: *check
        label: Size of EBITDA against total assets
        when: ebitda != 0
        formula: abs(ebitda) / total_assets
        plausible: 0.03% <= x <= 60%
      interest_rate:
        <<: *check
        label: Interest to debt
        when: gross_debt > 0 and (interest_expense > 0 or gross_debt > cash)
        formula: interest_expense / (gross_debt + other_debt)
        plausible: 0.2% <= x <= 60%
      interest_to_adjusted_debt:
        <<: *check
        label: Interest to adjusted debt
        when: not given(gross_debt) and adjusted_debt > 0
        formula: interest_expense / adjusted_debt
        plausible: 0.2% <= x <= 200%
      interest_without_debt:
        <<: *check
        label: Interest to total assets, in a year that shows no debt
        when: gross_debt + other_debt == 0 if given(gross_debt) else adjusted_debt <= 0
        formula: interest_expense / total_assets
        plausible: x <= 0.6%
      debt_to_assets:
        <<: *check
        label: Gross debt to total assets
        when: gross_debt > 0
        formula: gross_debt / total_assets
        plausible: 0.15% <= x <= 200%
      other_debt_to_assets:
        <<: *check
        label: Debt-like items to total assets
        when: other_debt > 0
        formula: other_debt / total_assets
        plausible: 0.04% <= x <= 100%
      derivatives_to_assets:
        <<: *check
        label: Derivatives to total assets
        when: derivative_assets > 0
        formula: derivative_assets / total_assets
        plausible: 0.005% <= x <= 20%
      cash_to_assets:
        <<: *check
        label: Cash to total assets
        when: cash > 0
        formula: cash / total_assets
        plausible: x <= 70%
      restricted_share:
        <<: *check
        label: Restricted share of the cash
        when: restricted_cash > 0
        formula: restricted_cash / cash
        plausible: x > 0.1%
      revaluation_to_assets:
        <<: *check
        label: Size of the revaluation against total assets
        when: revaluation != 0
        formula: abs(revaluation) / total_assets
        plausible: 0.06% <= x <= 400%
      adjustment_to_assets:
        <<: *check
        label: Adjusted debt as given, less net debt, against total assets
        when: stated(adjusted_debt)
        formula: (adjusted_debt - (gross_debt + other_debt - cash)) / total_assets
        plausible: -12% <= x <= 30%
      assets_on_year_before:
        <<: *check
        label: Total assets against the year before
        type: multiple
        when: given(total_assets)
        formula: total_assets / previous(total_assets, order=year)
        plausible: 0.25 <= x <= 4
  holdings:
    extends: true
    steps:
      debt_to_assets:
        <<: *check
        label: Size of a holding's debt against its assets
        when: adjusted_debt != 0 and adjusted_assets > 0
        formula: abs(adjusted_debt) / adjusted_assets
        plausible: 0.5% <= x <= 150%
      carrying_value_to_equity:
        <<: *check
        label: Carrying value against the stake's share of net assets
        when: carrying_value > 0 and adjusted_assets > adjusted_debt
        formula: carrying_value / (stake * (adjusted_assets - adjusted_debt))
        plausible: 40% <= x <= 400%

steps:
  income_to_value:
    <<: *check
    label: EBITDA to assets, as loan/value and debt/EBITDA imply
    when: has_earnings and debt_to_ebitda != 0 and not given(holdings)
    formula: ltv / debt_to_ebitda
    plausible: 0.15% <= x <= 60%
  landlord_income_to_value:
    <<: *check
    label: A landlord's EBITDA to assets
    when: not is_developer and given(income_to_value)
    formula: income_to_value
    plausible: 0.5% <= x <= 20%
  interest_to_debt:
    <<: *check
    label: Interest to debt, as the cover and debt/EBITDA imply
    when: has_earnings and debt_to_ebitda > 0 and (stated(interest_cover) or interest_expense > 0)
    formula: 1 / (interest_cover * debt_to_ebitda)
    plausible: x >= 0.3%
  interest_on_given_debt:
    <<: *check
    label: Interest to the adjusted debt given
    when: (stated(interest_expense) or stated(adjusted_debt)) and adjusted_debt > 0
    formula: interest_expense / adjusted_debt
    plausible: 0.2% <= x <= 200%
  cover_with_net_cash:
    <<: *check
    label: Interest cover of a company with net cash
    type: multiple
    when: has_earnings and adjusted_debt < 0 and interest_expense > 0
    formula: interest_cover
    plausible: x >= 4
  margin_without_earnings:
    <<: *check
    label: EBITDA margin of a company with no earnings
    when: stated(ebitda_margin) and not has_earnings
    formula: ebitda_margin
    plausible: x <= 0%
  given_cover:
    <<: *check
    label: Interest cover as given, for a company with net debt
    type: multiple
    when: stated(interest_cover) and ltv > 0
    formula: interest_cover
    plausible: x <= 100
  given_leverage:
    <<: *check
    label: Loan/value, from the figures given
    when: (stated(ltv) or stated(adjusted_debt) or stated(adjusted_assets)) and ltv > 0
    formula: ltv
    plausible: x > 1.5%
  given_exposure:
    <<: *check
    label: Share of debt exposed to rates, as given
    when: stated(debt_exposed_to_rates) and debt_exposed_to_rates > 0
    formula: debt_exposed_to_rates
    plausible: x > 1%
