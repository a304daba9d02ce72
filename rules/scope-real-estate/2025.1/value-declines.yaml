# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Market value declines
collections:
  house_prices:
    label: Property prices
    description: A nominal index for the jurisdiction, by month, quarter or year. Needed only if the case gives no declines.
    key: date
    unique: true
    optional: true
    layouts: [bis-property-prices]
    source: §7.3.1 [102]
    inputs:
      date: {label: Date, type: date, better: neither, source: '§7.3.1 [102]'}
      price: {label: Price index, type: number, range: x > 0, better: neither, source: '§7.3.1 [102]'}
    steps:
      month:
        label: Months from the start
        formula: round(years_between(min(house_prices.date), date) * 12)
        source: §7.3.1 [102]
        basis: published
      annual_change:
        label: Change over a year
        type: percent
        formula: price / match(month - 12, house_prices.month, house_prices.price) - 1
        source: §7.3.1 [102]
        basis: published
    flags:
      gap_in_prices:
        when: month / 12 >= 1 and not given(annual_change)
        for: house_prices.annual_change
        message: The series has no price a year before some dates, so their changes do not count.
        source: §7.3.1 [102]

inputs:
  price_volatility:
    label: Annual standard deviation of prices
    type: percent
    range: 0% <= x <= 100%
    plausible: 1% <= x <= 50%
    better: lower
    optional: true
    derive: stdev(house_prices.annual_change) if given(house_prices) else na
    source: §7.3.1 [102]
    basis: interpreted
    note: We take the sample standard deviation of the changes over twelve months, at every date of the series.
  volatility_floor:
    label: Floor on the volatility at AAA
    description: The volatility of the wider market, where the series is calmer.
    type: percent
    range: 0% <= x <= 100%
    better: lower
    default: 0%
    source: §7.3.1 [102]
    basis: assumed
    note: The text sets a floor at the market's volatility, and gives no figure. We apply none. Give volatility_floor to replace this.
  aaa_multiplier:
    label: Standard deviations at AAA
    description: Change it only if the period observed was unusually calm or wild.
    type: number
    range: 0 < x <= 20
    plausible: 1 <= x <= 6
    better: lower
    derive: usual_aaa_multiplier
    source: §7.3.1 [102]
  market_value_decline_aaa:
    label: Market value decline at AAA
    description: It serves only to interpolate the BB and BBB declines.
    type: percent
    range: &declines 0% <= x <= 100%
    plausible: 10% <= x <= 100%
    better: lower
    optional: true
    derive:
      - when: not given(price_volatility)
        then: na
      - when: stressed_volatility < least_aaa_decline
        then: least_aaa_decline
      - otherwise: min(stressed_volatility, 1)
    source: §7.3.1 [102]
  market_value_decline_b:
    label: Market value decline at B
    type: percent
    range: *declines
    plausible: 0.7% <= x <= 70%
    better: lower
    derive: price_volatility * sqrt(b_stress_years) if given(price_volatility) else na
    source: §7.3.1 [102]
    basis: interpreted
    note: We take the standard deviation over six months as the annual one times the square root of a half.
  market_value_decline_bb:
    label: Market value decline at BB
    type: percent
    range: *declines
    plausible: 2% <= x <= 80%
    better: lower
    derive: >
      market_value_decline_b + stress_share("BB") * (market_value_decline_aaa - market_value_decline_b)
      if given(market_value_decline_aaa) else na
    source: §7.3.1 [102]
  market_value_decline_bbb:
    label: Market value decline at BBB
    type: percent
    range: *declines
    plausible: 3% <= x <= 90%
    better: lower
    derive: >
      market_value_decline_b + stress_share("BBB") * (market_value_decline_aaa - market_value_decline_b)
      if given(market_value_decline_aaa) else na
    source: §7.3.1 [102]

steps:
  stressed_volatility:
    label: Decline at AAA by the formula
    type: percent
    formula: aaa_multiplier * max(price_volatility, volatility_floor)
    source: §7.3.1 [102]
    basis: interpreted
    note: >
      We take the fall over the whole downturn as the multiple of the annual standard deviation, not as a fall in each of
      its three years. The floor applies to this stress only.

flags:
  declines_from_the_formula:
    when: given(price_volatility)
    for: [price_volatility, stressed_volatility]
    prominent: true
    message: >
      Declines come from a price volatility of {price_volatility}. An index is smoother than single properties, so they
      can be far milder than those of the publisher's examples. Give the declines if you can.
    source: §7.3.1 [102], §9.5
  short_price_series:
    when: years_between(min(house_prices.date), max(house_prices.date)) < full_cycle_years
    for: house_prices.annual_change
    message: The price series spans under {full_cycle_years} years, and may hold no downturn.
    source: §7.3.1 [102]

requirements:
  one_price_a_month:
    require: count(house_prices, by=house_prices.month) == count(house_prices)
    for: house_prices.month
    message: house_prices has dates under a month apart; give one price for each month, quarter or year
    source: §7.3.1 [102]
  series_has_two_changes:
    require: count(house_prices, where=given(house_prices.annual_change)) > 1
    for: house_prices.annual_change
    message: a standard deviation needs at least two prices that each have one a year before; lengthen house_prices
    source: §7.3.1 [102]
  bb_is_no_milder_than_b:
    require: market_value_decline_bb >= market_value_decline_b
    for: market_value_decline_bb
    message: the BB decline of {market_value_decline_bb} is milder than the B decline of {market_value_decline_b}
    source: §7.3.1 [102]
  bbb_is_no_milder_than_bb:
    require: market_value_decline_bbb >= market_value_decline_bb
    for: market_value_decline_bbb
    message: the BBB decline of {market_value_decline_bbb} is milder than the BB decline of {market_value_decline_bb}
    source: §7.3.1 [102]
