# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Declines and costs by country and property type
description: Without markets, the case's own declines and costs hold for all property.
collections:
  markets:
    label: Markets
    description: >
      A row for a country, or for one type of property in it. A property takes the row of its type if there is one, or else
      its country's. A figure that a row leaves out is the case's own.
    unique: true
    default: []
    source: §7.3.1 [100], [101]
    inputs:
      name: {label: Market, type: text, source: '§7.3.1 [100]'}
      country: {label: Country, type: text, source: '§7.3.1 [100]'}
      property_type: &property_type
        label: Type of property
        type: choice
        choices: [office, retail, residential, logistics, hospitality, healthcare, industrial, data_centre, land, other]
        optional: true
        better: neither
        source: §2 [5]
      market_value_decline_b: &decline
        label: Market value decline at B
        type: percent
        range: 0% <= x <= 100%
        plausible: 1% <= x <= 90%
        better: lower
        derive: case.market_value_decline_b
        source: §7.3.1 [101]
      market_value_decline_bb: {<<: *decline, label: Market value decline at BB, derive: case.market_value_decline_bb}
      market_value_decline_bbb: {<<: *decline, label: Market value decline at BBB, derive: case.market_value_decline_bbb}
      liquidation_costs:
        <<: *decline
        label: Liquidation costs
        range: 0% <= x < 100%
        plausible: 1% <= x <= 30%
        derive: case.liquidation_costs
        source: §7.3.1 [103]
    steps:
      country_key:
        label: Country, however it is written
        formula: folded(country_codes(country) if given(country_codes(country)) else country)
        source: §7.3.1 [100]
        basis: published
      realised_b: &realised
        label: Share realised under the B stress
        type: percent
        formula: max(1 - market_value_decline_b - carbon_haircut, 0) * (1 - liquidation_costs)
        source: §7.3.1 [100], §9.5
        basis: interpreted
        note: The carbon haircut adds to the decline, so the loss is at least its present value. Costs fall on what is left.
      realised_bb:
        <<: *realised
        label: Share realised under the BB stress
        formula: max(1 - market_value_decline_bb - carbon_haircut, 0) * (1 - liquidation_costs)
      realised_bbb:
        <<: *realised
        label: Share realised under the BBB stress
        formula: max(1 - market_value_decline_bbb - carbon_haircut, 0) * (1 - liquidation_costs)
    requirements:
      bb_is_no_milder_than_b_here:
        require: market_value_decline_bb >= market_value_decline_b
        for: markets.realised_bb
        message: the BB decline of {market_value_decline_bb} is milder than the B decline of {market_value_decline_b}
        source: §7.3.1 [102]
      bbb_is_no_milder_than_bb_here:
        require: market_value_decline_bbb >= market_value_decline_bb
        for: markets.realised_bbb
        message: the BBB decline of {market_value_decline_bbb} is milder than the BB decline of {market_value_decline_bb}
        source: §7.3.1 [102]
  market_choices:
    label: Each market beside each property
    over: markets
    each: properties
    source: §7.3.1 [100]
    steps:
      in_country: {label: In its country, formula: markets.country_key == properties.country_key, source: '§7.3.1 [100]', basis: published}
      of_its_type:
        label: In its country, and of its type
        formula: in_country and given(markets.property_type) and markets.property_type == properties.property_type
        source: §7.3.1 [100]
        basis: interpreted
        note: The text ties the discount to the jurisdiction. We let a case split a country by type of property too.
      fits:
        label: It is the property's market
        formula: of_its_type if any(market_choices.of_its_type) else in_country and not given(markets.property_type)
        source: §7.3.1 [100]
        basis: published
      market: {label: Market, formula: markets.name, source: '§7.3.1 [100]', basis: published}
  properties:
    extends: true
    inputs:
      property_type: {<<: *property_type, optional: false, description: Needed only where markets splits its country by type.}
    steps:
      market:
        label: Market
        formula: first(market_choices.market, where=market_choices.fits)
        source: §7.3.1 [100]
        basis: published
      realised_b: &in_its_market
        label: Share realised under the B stress
        formula: match(market, markets.name, markets.realised_b)
        source: §7.3.1 [100]
        basis: published
      realised_bb: {<<: *in_its_market, label: Share realised under the BB stress, formula: 'match(market, markets.name, markets.realised_bb)'}
      realised_bbb: {<<: *in_its_market, label: Share realised under the BBB stress, formula: 'match(market, markets.name, markets.realised_bbb)'}
    requirements:
      has_one_market:
        require: count(market_choices, where=market_choices.fits) == 1
        for: properties.market
        message: exactly one row of markets must fit this property in {country}; add a row for it, or remove the second
        source: §7.3.1 [100]
  pools:
    extends: true
    steps: &of_its_properties
      realised_b: {<<: *in_its_market, formula: 'weighted_mean(properties.realised_b, properties.market_value)'}
      realised_bb:
        <<: *in_its_market
        label: Share realised under the BB stress
        formula: weighted_mean(properties.realised_bb, properties.market_value)
      realised_bbb:
        <<: *in_its_market
        label: Share realised under the BBB stress
        formula: weighted_mean(properties.realised_bbb, properties.market_value)
  owners:
    extends: true
    steps: *of_its_properties
  debt:
    extends: true
    requirements:
      its_property_is_listed:
        require: >
          not given(markets) or ((not is_secured or given(match(pool, pools.name, pools.value)))
          and (not given(borrower) or given(match(entity, owners.name, owners.value))))
        for: debt.claim
        message: with markets, properties must show this class's collateral and its borrower's property; give their collateral_pool and owner
        source: §7.3.1 [100]

steps: *of_its_properties

requirements:
  markets_need_properties:
    require: not given(markets) or given(properties)
    for: stresses.realised_share
    message: markets apply to the rows of properties; list those, or give one set of declines and costs
    source: §7.3.1 [100]
