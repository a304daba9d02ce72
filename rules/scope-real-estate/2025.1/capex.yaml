# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Capex cover
description: The category is a judgement. The two ratios inform it.
collections:
  years:
    extends: true
    inputs:
      operating_cash_flow: {label: Operating cash flow, type: amount, unit: EUR, better: higher, source: '§5.2.1 [69]'}
      capex:
        label: Capital expenditure
        description: On standing property and on developments.
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        source: §5.2.1, footnote 10
  past_disposals:
    label: Past disposals
    description: A multifamily landlord's proceeds in each of the last five years.
    key: year
    unique: true
    source: §5.2.1 [70]
    inputs:
      year: {label: Year, type: integer, range: 1900 <= x <= 2200, better: neither, source: '§5.2.1 [70]'}
      proceeds: {label: Proceeds, type: amount, unit: EUR, range: x >= 0, better: higher, source: '§5.2.1 [70]'}
    steps:
      is_recent:
        label: In the track record
        formula: year > max(past_disposals.year) - track_record_years
        source: §5.2.1 [70]
        basis: published

inputs:
  capex_cover:
    label: Capex cover
    description: Judge it across the investment cycle, with the company's access to equity, debt and partners.
    type: choice
    ordered: true
    choices:
      very_high: Free cash flow is always strongly positive.
      high: Funds itself with ease; free cash flow is nil or positive.
      solid: Funds itself; free cash flow is nil or slightly positive.
      moderate_dependence: Needs some outside money.
      strong_dependence: Needs much outside money.
      very_strong_dependence: Cannot invest without outside money.
    source: Table 7, §5.2.1 [69] to [72]
  operating_cash_flow:
    label: Operating cash flow
    type: amount
    unit: EUR
    better: higher
    derive: mean(years.operating_cash_flow)
    source: §5.2.1 [69]
    <<: &period_mean
      basis: interpreted
      note: The text looks at recent and future years, and does not say how to combine them. A ratio is that of their means.
  capex:
    label: Capital expenditure
    type: amount
    unit: EUR
    range: x >= 0
    better: lower
    derive: mean(years.capex)
    source: §5.2.1, footnote 10
    <<: *period_mean
  signed_disposals:
    label: Signed disposals, for a year
    description: Leave out proceeds that operating cash flow already holds.
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    default: 0
    source: §5.2.1 [70]
  projected_disposals:
    label: Further disposals planned, for a year
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    default: 0
    source: §5.2.1 [70]

steps:
  predictable_disposals:
    label: Predictable disposals
    formula:
      - when: business_model == "commercial" or signed_disposals + projected_disposals == 0
        then: signed_disposals
      - when: is_developer
        then: min(signed_disposals + projected_disposals, order_backlog)
        basis: interpreted
        note: A developer's sales count as far as they match its backlog. We cap them at the backlog's amount.
      - when: projected_disposals == 0
        then: signed_disposals
      - otherwise: signed_disposals + min(projected_disposals, min(past_disposals.proceeds, where=past_disposals.is_recent))
        basis: interpreted
        note: Planned sales count by the track record. We cap them at its weakest year, and add them to signed ones.
    source: §5.2.1 [70]
    basis: published
  internal_capex_cover:
    label: Operating cash flow to capex
    type: multiple
    when: capex > 0
    formula: operating_cash_flow / capex
    source: §5.2.1 [69]
    basis: published
  capex_cover_with_disposals:
    label: The same, with predictable disposals
    type: multiple
    when: capex > 0
    formula: (operating_cash_flow + predictable_disposals) / capex
    source: §5.2.1 [69], [70]
    basis: published
  capex_cover_category:
    label: Capex cover
    formula: capex_cover_levels(capex_cover)
    source: Table 7
    basis: published

flags:
  capex_not_funded_internally:
    when: capex_cover_category >= investment_grade and operating_cash_flow < capex
    for: capex_cover_category
    message: >
      Capex cover is judged investment grade, which expects capex to be funded internally over time. Operating cash flow
      is {operating_cash_flow} against capex of {capex}.
    source: §5.2.1 [71]

requirements:
  track_record_is_complete:
    require: count(past_disposals, where=past_disposals.is_recent) == track_record_years
    for: past_disposals.is_recent
    message: past_disposals must hold each of the last {track_record_years} years; write 0 for a year with no sales
    source: §5.2.1 [70]
