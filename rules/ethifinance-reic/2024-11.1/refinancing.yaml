# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Refinancing test
description: Whether next year's liquidity may count on a bullet or balloon being refinanced. It moves no rating itself.
inputs:
  maturing_debt:
    label: Bullet and balloon debt due in the coming year
    description: Give it to run the test.
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    optional: true
    source: §2.3.1
  loan_country:
    label: Country of the maturing loan
    description: Needed only to derive central assets from properties in several countries.
    type: text
    better: neither
    source: §2.3.1
  central_unencumbered_assets:
    label: Unencumbered assets in the centres of large cities
    description: In the country of the maturing loan.
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive:
      - when: given(properties)
        then: >
          sum(properties.value, where=not properties.mortgaged and properties.central
          and (count(properties, by=properties.country_key) == 1 or properties.country_key == loan_country_key))
    source: §2.3.1
    basis: interpreted
    note: The cover is tested nationally. We take that to mean assets in the country of the loan.
  market_price_fall:
    label: Fall in market prices of the asset class
    type: percent
    range: 0% <= x <= 100%
    plausible: x <= 70%
    better: lower
    optional: true
    source: §2.3.1
  market_crisis:
    label: The property market is in crisis
    type: boolean
    better: false
    derive: given(market_price_fall) and market_price_fall >= crisis_price_fall
    source: §2.3.1

steps:
  loan_country_key:
    label: Country of the loan, however it is spelt
    formula: fallback(country_code(folded(loan_country)), folded(loan_country))
    source: §2.3.1
    basis: interpreted
    note: The text counts countries, and does not say how to tell them apart. We go by our table of spellings, and a name that it lacks adds no country.
  financial_risk_rating:
    label: Financial risk profile, as a rating
    formula: score_rating(round(financial_risk_score, score_decimals))
    source: §2.3.1, Table 3
    basis: interpreted
    note: The test needs the financial profile as a rating, and Table 3 is given for the anchor. We use it for both.
  refinancing_assumed:
    label: Maturing debt counts as refinanced
    required_step: true
    when: given(maturing_debt)
    formula: >
      financial_risk_rating >= refinancing_profile
      and unencumbered_share >= refinancing_unencumbered
      and central_unencumbered_assets >= refinancing_cover * maturing_debt
      and (not market_crisis or anchor_rating >= crisis_anchor)
    source: §2.3.1
    basis: published

flags:
  refinancing_not_assumed:
    when: given(maturing_debt) and maturing_debt > 0 and not refinancing_assumed
    for: refinancing_assumed
    message: The {maturing_debt} that falls due cannot be counted as refinanced. Weigh that in liquidity_notches.
    source: §2.3.1

requirements:
  loan_country_has_properties:
    require: not given(loan_country) or any(properties.country_key == loan_country_key)
    for: properties.central
    message: no property lies in the loan_country {loan_country}; spell it as the properties do
    source: §2.3.1
