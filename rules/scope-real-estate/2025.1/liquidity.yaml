# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Liquidity
description: The two tests inform liquidity_notches. They move no rating themselves.
collections:
  debt:
    extends: true
    inputs:
      supported:
        label: The issuer would support it
        description: For non-recourse debt. True if the property matters to the issuer's cash flow or its name.
        type: boolean
        better: false
        default: false
        source: §5.2.2 [73]

inputs:
  available_cash: {label: Cash at hand, type: amount, unit: EUR, range: x >= 0, better: higher, source: '§5.2.2, footnote 11'}
  undrawn_facilities:
    label: Committed undrawn facilities
    description: Credit and factoring lines that outlast the period tested.
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    default: 0
    source: §5.2.2, footnote 11
  other_liquidity:
    label: Marketable securities and other sources
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    default: 0
    source: §5.2.2, footnote 11
  liquidity_haircut:
    label: Haircut on the sources of liquidity
    description: Usual below investment grade. It grows as the issuer weakens and as its property markets dry up.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    default: 0%
    source: §5.2.2 [74]
  liquid_property_markets:
    label: Recent deal volumes show highly liquid markets
    type: boolean
    better: true
    default: false
    source: §5.2.2 [74]
  short_term_debt:
    label: Short-term debt
    description: Without non-recourse loans that the issuer would not support.
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    derive: >
      sum(debt.amount, where=debt.years_to_maturity <= short_term_years and (not debt.non_recourse or debt.supported))
      if given(debt) else na
    source: §5.2.2 [73]
  unsecured_debt_due:
    label: Unsecured debt due within two years
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    derive: sum(debt.amount, where=not debt.is_secured and debt.years_to_maturity <= liquidity_years) if given(debt) else na
    source: §5.2.2 [75]
  liquidity_notches:
    label: Liquidity, in notches
    description: A judgement under the General Corporate Rating Methodology.
    type: integer
    range: -19 <= x <= 19
    plausible: -6 <= x <= 0
    better: higher
    default: 0
    source: §5.2.2 [77]

steps:
  liquidity_sources:
    label: Sources, after the haircut
    formula: (available_cash + undrawn_facilities + other_liquidity) * (1 - liquidity_haircut)
    source: §5.2.2 [74]
    basis: published
  liquidity_cover:
    label: Sources to short-term debt
    type: multiple
    when: short_term_debt > 0
    formula: liquidity_sources / short_term_debt
    source: §5.2.2 [73], [77]
    basis: assumed
    note: The General Corporate Rating Methodology defines the liquidity ratio, and would replace this one.
  two_year_cover:
    label: Two-year cover of unsecured debt
    type: multiple
    when: issuer_rating >= investment_grade and unsecured_debt_due > 0
    formula: (liquidity_sources + lending_headroom * unencumbered_assets) / unsecured_debt_due
    source: §5.2.2 [75]
    basis: interpreted
    note: No formula is given. We set the sources, with new loans on unencumbered property, against two years' unsecured maturities.

flags:
  short_term_debt_not_covered:
    when: given(liquidity_cover) and liquidity_cover < 1
    for: liquidity_notches
    message: Liquidity covers only {liquidity_cover} of short-term debt. Weigh that in liquidity_notches.
    source: §5.2.2 [73]
  two_years_not_covered:
    when: given(two_year_cover) and two_year_cover < 1
    for: liquidity_notches
    prominent: true
    message: >
      An investment-grade issuer should cover two years of unsecured maturities. This one covers {two_year_cover}.
      Weigh that in liquidity_notches.
    source: §5.2.2 [75]
  liquidity_has_no_haircut:
    when: issuer_rating < investment_grade and liquidity_haircut == 0 and not liquid_property_markets
    for: liquidity_sources
    message: >
      Below investment grade, sources of liquidity take a haircut unless the property markets are highly liquid.
      Set liquidity_haircut or liquid_property_markets.
    source: §5.2.2 [74]
