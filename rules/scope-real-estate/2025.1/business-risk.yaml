# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Business risk profile
description: A score is a place on the rating scale, so 3 is AA, 9 is BBB and 15 is B.
inputs:
  industry_weight: &driver_weight
    label: Weight of industry risk
    type: percent
    range: 0% <= x <= 100%
    better: neither
    default: 20%
    source: §5 [18]
    basis: assumed
    note: No weights are published. Industry risk and the four drivers weigh a fifth each, unless the case gives their weights.
  market_position_weight: {<<: *driver_weight, label: Weight of market shares}
  diversification_weight: {<<: *driver_weight, label: Weight of diversification}
  asset_quality_weight: {<<: *driver_weight, label: Weight of asset quality}
  profitability_weight: {<<: *driver_weight, label: Weight of operating profitability}
  business_risk_profile:
    label: Business risk profile
    description: Give your own assessment, or leave it out for an indicative one.
    type: rating
    better: higher
    derive: rating_scale(round(business_risk_score))
    source: §5.1
    <<: &indicative
      basis: interpreted
      note: >
        The text is no scorecard. For an indicative result, a category counts as its middle notch, notches are averaged
        by weight, and a tie rounds to the weaker.

steps:
  market_position_score:
    label: Market shares
    formula: >
      blend(position(asset_value_category), asset_value_weight,
      position(lettable_area_category), lettable_area_weight,
      position(apartments_category), apartments_weight,
      position(market_share_category), market_share_weight)
    range: &scores 1 <= x <= 20
    source: Table 3
    <<: *indicative
  diversification_score:
    label: Diversification
    formula: >
      blend(position(regions_category), regions_weight,
      position(top_three_category), top_three_weight,
      position(top_ten_category), top_ten_weight,
      position(tenant_quality_category), tenant_quality_weight,
      position(top_industry_category), top_industry_weight)
    range: *scores
    source: Table 4
    <<: *indicative
  portfolio_score:
    label: Quality of the standing portfolio
    formula: >
      blend(position(location_category), location_weight,
      position(economic_age_category), economic_age_weight,
      position(occupancy_category), occupancy_weight,
      position(wault_category), wault_weight)
    source: Table 5
    <<: *indicative
  portfolio_and_pipeline_score:
    label: Quality of the portfolio and the pipeline
    formula: >
      blend(position(location_category), location_weight,
      position(economic_age_category), economic_age_weight,
      position(occupancy_category), occupancy_weight,
      position(wault_category), wault_weight,
      position(pre_letting_category), pre_letting_weight,
      position(pre_sale_category), pre_sale_weight)
    source: Table 5
    <<: *indicative
  asset_quality_score:
    label: Asset quality
    formula:
      - when: not is_developer and not stated(location_weight) and portfolio_score > portfolio_and_pipeline_score
        then: portfolio_score
        source: §3 [9], [15]
        basis: assumed
        note: >
          The text does not weigh a landlord's pipeline. It may weaken asset quality, and never lifts it. Give the weights
          of the metrics to replace this.
      - otherwise: portfolio_and_pipeline_score
    range: *scores
    source: Table 5
    <<: *indicative
  profitability_score:
    label: Operating profitability
    formula: >
      blend(position(ebitda_margin_category), ebitda_margin_weight,
      position(levered_irr_category), levered_irr_weight,
      position(volatility_category), volatility_weight,
      position(backlog_category), backlog_weight)
    range: *scores
    source: Table 6
    <<: *indicative
  business_risk_score:
    label: Business risk score
    formula: >
      blend(position(industry_risk), industry_weight,
      market_position_score, market_position_weight,
      diversification_score, diversification_weight,
      asset_quality_score, asset_quality_weight,
      profitability_score, profitability_weight)
    range: *scores
    source: §5.1 [19]
    <<: *indicative

flags:
  metric_left_out:
    when: >
      not (given(market_share_category) and given(top_three_category) and given(top_ten_category)
      and given(tenant_quality_category) and given(volatility_category)
      and (is_residential or given(top_industry_category))
      and (not lets_property or (given(economic_age_category) and given(wault_category)))
      and (not is_developer or (given(backlog_category) and (given(pre_letting_category) or given(pre_sale_category)))))
    for: business_risk_score
    prominent: true
    message: A metric that is usual for this business model is n/a. The other metrics of its driver take its weight.
    source: §5 [18]

requirements:
  business_weights_add_up:
    require: industry_weight + market_position_weight + diversification_weight + asset_quality_weight + profitability_weight == 1
    for: industry_weight
    message: >
      industry_weight, market_position_weight, diversification_weight, asset_quality_weight and profitability_weight
      must add up to 100%
    source: §5 [18]
