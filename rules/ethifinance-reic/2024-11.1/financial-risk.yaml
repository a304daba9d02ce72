# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial risk
inputs:
  net_debt_to_ebitda:
    label: Net debt to EBITDA
    required_step: true
    description: Negative for net cash, or for a loss.
    type: multiple
    better: lower
    derive: (gross_debt - cash - short_term_investments) / ebitda
    source: §2.2.1, §4.1
  interest_cover:
    label: EBITDA to interest
    required_step: true
    description: Zero or less means that EBITDA is zero or less.
    type: multiple
    better: higher
    derive: ebitda / interest_expense
    source: §2.2.1
  debt_to_gav:
    label: Debt to gross asset value
    required_step: true
    type: percent
    range: 0% <= x <= 300%
    plausible: x <= 200%
    better: lower
    derive: gross_debt / (gav_behind_debt + cash)
    source: §2.2.2
    basis: interpreted
    note: §2.2.2 adds cash to the asset value and the appendix does not. We follow §2.2.2.
  use_net_debt:
    label: Use net debt for capitalisation
    description: For a company that holds unusual cash, say from a sale, and means to repay debt with it.
    type: boolean
    better: true
    default: false
    source: §2.2.2
  unencumbered_share:
    label: Unencumbered share of assets
    required_step: true
    type: percent
    range: 0% <= x <= 100%
    better: higher
    derive: unencumbered_assets / period_gav
    source: §2.2.3

steps:
  has_earnings:
    label: EBITDA is positive
    formula:
      - when: given(ebitda)
        then: ebitda > 0
      - otherwise: interest_cover > 0
    source: §2.2.1
    basis: interpreted
    note: The text does not test for a loss. We do, and with only ratios given, the sign of the interest cover tells whether there are earnings.
  leverage_score:
    label: Leverage
    formula:
      - when: not has_earnings
        then: highest_in(leverage)
        <<: &losses
          basis: interpreted
          note: The tables assume earnings. With none, leverage and cover score worst; a negative ratio is no strength.
      - when: net_debt_to_ebitda < 0
        then: lowest_in(leverage)
        basis: interpreted
        note: With positive earnings, a negative ratio means net cash, which scores best.
      - otherwise: leverage(net_debt_to_ebitda, slide=band_slide)
    range: &scores 1 <= x <= 7.9
    source: Table 14
    basis: published
  interest_cover_score:
    label: Interest cover
    formula:
      - when: not has_earnings
        then: highest_in(interest_coverage)
        <<: *losses
      - when: not stated(interest_cover) and given(interest_expense) and interest_expense == 0
        then: lowest_in(interest_coverage)
        basis: interpreted
        note: With earnings and no interest the ratio has no value. It scores best.
      - otherwise: interest_coverage(interest_cover, slide=band_slide)
    range: *scores
    source: Table 15
    basis: published
  has_significant_cash:
    label: Cash is significant beside the debt
    formula: >
      cash > significant_cash * gross_debt
      or any(years.is_latest and given(years.cash) and given(years.gross_debt)
      and years.cash > significant_cash * years.gross_debt)
    source: §2.2.2
    basis: interpreted
    note: The text gives no date for this test. It is met at the latest balance sheet, or on the period's means.
  capitalisation_ratio:
    label: Debt ratio for capitalisation
    type: percent
    formula: (gross_debt - cash) / gav_behind_debt if use_net_debt else debt_to_gav
    source: §2.2.2
    basis: published
  capitalisation_score:
    label: Capitalisation
    formula: capitalisation(capitalisation_ratio, slide=band_slide)
    range: *scores
    source: Table 16
    basis: published
  asset_availability_score:
    label: Asset availability
    formula: asset_availability(unencumbered_share, slide=band_slide)
    range: *scores
    source: Table 17
    basis: published
  financial_risk_score:
    label: Financial risk profile
    required_step: true
    formula: reic_weights(leverage_score, interest_cover_score, capitalisation_score, asset_availability_score)
    range: *scores
    source: Table 2
    basis: published

flags:
  net_debt_option:
    when: not use_net_debt and has_significant_cash
    for: capitalisation_score
    message: Cash exceeds {significant_cash} of gross debt. If that is exceptional, set use_net_debt.
    source: §2.2.2
  loss_making:
    when: not has_earnings
    for: has_earnings
    prominent: true
    message: The company makes a loss before interest. Leverage and cover score no worse than 7, so the rating may flatter.
    source: Tables 14 and 15
    <<: &own_warning
      basis: interpreted
      note: The text has no such warning. It is ours, and changes no score.
  debt_exceeds_assets:
    when: capitalisation_ratio > 1
    for: capitalisation_ratio
    prominent: true
    message: Debt is {capitalisation_ratio} of the assets. Capitalisation scores no worse than 7, so the rating may flatter.
    source: Table 16
    <<: *own_warning

requirements:
  cover_agrees_with_earnings:
    require: not (stated(interest_cover) and given(ebitda)) or (interest_cover > 0) == (ebitda > 0)
    for: has_earnings
    message: interest_cover is {interest_cover} and EBITDA is {ebitda}, so one shows a loss and the other does not
    source: §2.2.1
  net_debt_needs_cash:
    require: not use_net_debt or has_significant_cash
    for: capitalisation_score
    message: use_net_debt applies only when cash exceeds {significant_cash} of gross debt
    source: §2.2.2
