# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Interest cover and the financial risk profile
inputs:
  interest_cover:
    label: EBITDA to interest
    description: Zero or less means that EBITDA is zero or less.
    type: multiple
    better: higher
    derive: ebitda / interest_expense
    source: Table 7
  leverage_weight: &financial_weight
    label: Weight of leverage
    type: percent
    range: 0% <= x <= 100%
    better: neither
    default: 40%
    source: §5 [18]
    basis: assumed
    note: No weights are published. Leverage and interest cover weigh 40% each and capex cover 20%, unless the case gives them.
  interest_cover_weight: {<<: *financial_weight, label: Weight of interest cover}
  capex_cover_weight: {<<: *financial_weight, label: Weight of capex cover, default: 20%}
  financial_risk_profile:
    label: Financial risk profile
    description: Give your own assessment, or leave it out for an indicative one.
    type: rating
    better: higher
    derive: rating_scale(round(financial_risk_score))
    source: §5.2
    <<: &indicative
      basis: interpreted
      note: >
        The text is no scorecard. For an indicative result, a category counts as its middle notch, notches are averaged
        by weight, and a tie rounds to the weaker.

steps:
  interest_cover_category:
    label: Interest cover
    formula:
      - when: not has_earnings
        then: lowest_in(developer_cover_bands) if is_developer else lowest_in(landlord_cover_bands)
        basis: interpreted
        note: The table assumes earnings. With none, debt/EBITDA and interest cover take the worst category.
      - when: not stated(interest_cover) and given(ebitda) and given(interest_expense) and interest_expense == 0
        then: highest_in(developer_cover_bands) if is_developer else highest_in(landlord_cover_bands)
        basis: interpreted
        note: With earnings and no interest the ratio has no value. It takes the best category.
      - when: is_developer
        then: developer_cover_bands(interest_cover)
      - otherwise: landlord_cover_bands(interest_cover)
    source: Table 7
    basis: published
  period_financial_score:
    label: Financial risk score on all the years
    formula: >
      blend(leverage_score, leverage_weight,
      position(interest_cover_category), interest_cover_weight,
      position(capex_cover_category), capex_cover_weight)
    range: 1 <= x <= 20
    source: §5.2.1
    <<: *indicative
  financial_risk_score:
    label: Financial risk score
    formula:
      - when: has_long_history and given(recent_financial_score) and recent_financial_score > period_financial_score
        then: recent_financial_score
        source: §5.2 [57]
        basis: interpreted
        note: The text looks at recent and future figures. A long history may weaken the result, and never lifts it.
      - otherwise: period_financial_score
    range: 1 <= x <= 20
    source: §5.2.1
    <<: *indicative

requirements:
  financial_weights_add_up:
    require: leverage_weight + interest_cover_weight + capex_cover_weight == 1
    for: leverage_weight
    message: leverage_weight, interest_cover_weight and capex_cover_weight must add up to 100%
    source: §5 [18]
