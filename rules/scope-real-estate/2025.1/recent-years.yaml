# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: The latest years against the whole period
description: A mean over many years can hide a decline, so the last reported year and the forecasts are also scored alone.
steps:
  reported_years:
    label: Reported years listed
    type: integer
    formula: count(years, where=not years.is_forecast)
    source: §5.2 [57]
    basis: published
  last_year_is_known:
    label: The last reported year can be told from the others
    formula:
      - when: reported_years > 1 and any(not years.is_forecast and not given(years.year))
        then: false
        basis: interpreted
        note: The order of the rows does not say which is the latest. Without their years, all rows weigh equally.
      - otherwise: true
    source: §5.2 [57]
    basis: published
  has_earlier_years:
    label: Years before the last reported one are listed
    formula: last_year_is_known and any(not years.is_recent)
    source: §5.2 [57]
    basis: published
  has_long_history:
    label: The list reaches beyond the recent past
    formula: last_year_is_known and reported_years > recent_reported_years
    source: §5.2 [57]
    basis: published
  recent_ltv: &on_recent_years
    label: Loan/value on the latest years
    when: has_earlier_years
    what_if: {years.counts: years.is_recent}
    formula: ltv
    source: §5.2 [57]
    basis: interpreted
    note: The text looks at recent and future figures. We take the last reported year and the forecasts as the latest years.
  recent_interest_cover:
    <<: *on_recent_years
    label: Interest cover on the latest years
    formula: interest_cover if stated(interest_cover) or interest_expense > 0 else na
  recent_financial_score:
    <<: *on_recent_years
    label: Financial risk score on the latest years
    formula: period_financial_score

flags:
  years_are_undated:
    when: not last_year_is_known
    for: has_long_history
    prominent: true
    message: >
      A reported row of years has no year, so the latest years are not scored alone, and old ones could hide a decline. Give
      each row its year.
    source: §5.2 [57]
  latest_years_are_weaker:
    when: has_earlier_years and round(recent_financial_score) > round(period_financial_score)
    for: financial_risk_score
    prominent: true
    message: >
      The last reported year and the forecasts give a financial profile of {rating_scale(round(recent_financial_score))},
      and all the years listed give {rating_scale(round(period_financial_score))}. The result rests on
      {rating_scale(round(financial_risk_score))}. Drop any year that no longer describes the company.
    source: §5.2 [57]
