# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Weights of the metrics within each competitive driver
description: The publication fixes no weights. To replace one, give those of all the driver's metrics that apply.
inputs:
  asset_value_weight: &metric_weight
    label: Weight of market value of assets
    derive: metric_emphasis / market_position_parts
    description: A share of its driver. Give one for each of the driver's metrics that apply, or none.
    type: percent
    range: 0% <= x <= 100%
    better: neither
    source: §5 [18]
  lettable_area_weight:
    <<: *metric_weight
    label: Weight of lettable area
    derive: metric_emphasis / market_position_parts if given(lettable_area_category) else 0
  apartments_weight:
    <<: *metric_weight
    label: Weight of apartments
    derive: metric_emphasis / market_position_parts if given(apartments_category) else 0
  market_share_weight:
    <<: *metric_weight
    label: Weight of market share
    derive: metric_emphasis / market_position_parts if given(market_share_category) else 0
  regions_weight:
    <<: *metric_weight
    label: Weight of regions
    derive: metric_emphasis / diversification_parts if given(regions_category) else 0
  top_three_weight:
    <<: *metric_weight
    label: Weight of three largest tenants
    derive: metric_emphasis / diversification_parts if given(top_three_category) else 0
  top_ten_weight:
    <<: *metric_weight
    label: Weight of ten largest tenants
    derive: metric_emphasis / diversification_parts if given(top_ten_category) else 0
  tenant_quality_weight:
    <<: *metric_weight
    label: Weight of quality of tenants
    derive: metric_emphasis / diversification_parts if given(tenant_quality_category) else 0
  top_industry_weight:
    <<: *metric_weight
    label: Weight of largest tenant industry
    derive: metric_emphasis / diversification_parts if given(top_industry_category) else 0
  location_weight:
    <<: *metric_weight
    label: Weight of location
    derive: metric_emphasis / asset_quality_parts if given(location_category) else 0
  economic_age_weight:
    <<: *metric_weight
    label: Weight of economic age
    derive: metric_emphasis / asset_quality_parts if given(economic_age_category) else 0
  occupancy_weight:
    <<: *metric_weight
    label: Weight of occupancy
    derive: metric_emphasis / asset_quality_parts if given(occupancy_category) else 0
  wault_weight:
    <<: *metric_weight
    label: Weight of lease term
    derive: metric_emphasis / asset_quality_parts if given(wault_category) else 0
  pre_letting_weight:
    <<: *metric_weight
    label: Weight of pre-letting
    derive: metric_emphasis / asset_quality_parts if given(pre_letting_category) and pipeline_is_weighed else 0
  pre_sale_weight:
    <<: *metric_weight
    label: Weight of pre-sales
    derive: metric_emphasis / asset_quality_parts if given(pre_sale_category) and pipeline_is_weighed else 0
  ebitda_margin_weight:
    <<: *metric_weight
    label: Weight of EBITDA margin
    derive: metric_emphasis / profitability_parts if given(ebitda_margin_category) else 0
  levered_irr_weight:
    <<: *metric_weight
    label: Weight of levered IRR
    derive: developer_emphasis / profitability_parts if given(levered_irr_category) else 0
  volatility_weight:
    <<: *metric_weight
    label: Weight of volatility
    derive: metric_emphasis / profitability_parts if given(volatility_category) else 0
  backlog_weight:
    <<: *metric_weight
    label: Weight of backlog
    derive: metric_emphasis / profitability_parts if given(backlog_category) else 0

steps:
  pipeline_is_weighed:
    label: The pipeline takes a weight of its own accord
    description: A landlord that gives its own weights gives the pipeline's too, or is flagged.
    formula: is_developer or not stated(location_weight)
    source: Table 5
    basis: interpreted
    note: Pre-letting and pre-sales apply to any company with active projects, a landlord too.
  market_position_parts:
    label: Parts of weight in market shares
    formula: >
      (metric_emphasis if given(asset_value_category) else 0)
      + (metric_emphasis if given(lettable_area_category) else 0)
      + (metric_emphasis if given(apartments_category) else 0)
      + (metric_emphasis if given(market_share_category) else 0)
    source: Table 3
    <<: &parts
      basis: interpreted
      note: A metric that does not apply leaves its weight to the others of its driver.
  diversification_parts:
    label: Parts of weight in diversification
    formula: >
      (metric_emphasis if given(regions_category) else 0)
      + (metric_emphasis if given(top_three_category) else 0)
      + (metric_emphasis if given(top_ten_category) else 0)
      + (metric_emphasis if given(tenant_quality_category) else 0)
      + (metric_emphasis if given(top_industry_category) else 0)
    source: Table 4
    <<: *parts
  asset_quality_parts:
    label: Parts of weight in asset quality
    formula: >
      (metric_emphasis if given(location_category) else 0)
      + (metric_emphasis if given(economic_age_category) else 0)
      + (metric_emphasis if given(occupancy_category) else 0)
      + (metric_emphasis if given(wault_category) else 0)
      + (metric_emphasis if given(pre_letting_category) else 0)
      + (metric_emphasis if given(pre_sale_category) else 0)
    source: Table 5
    <<: *parts
  profitability_parts:
    label: Parts of weight in operating profitability
    formula: >
      (metric_emphasis if given(ebitda_margin_category) else 0)
      + (developer_emphasis if given(levered_irr_category) else 0)
      + (metric_emphasis if given(volatility_category) else 0)
      + (metric_emphasis if given(backlog_category) else 0)
    source: Table 6
    <<: *parts

flags:
  pipeline_has_no_weight:
    when: >
      not pipeline_is_weighed
      and ((given(pre_letting_category) and not stated(pre_letting_weight))
      or (given(pre_sale_category) and not stated(pre_sale_weight)))
    for: asset_quality_score
    prominent: true
    message: >
      The weights given for asset quality leave out pre-letting or pre-sales, which could lower the rating. Give
      pre_letting_weight and pre_sale_weight, as 0% if that is meant.
    source: §3 [9], Table 5

requirements:
  market_position_weights_add_up:
    require: >
      (asset_value_weight if given(asset_value_category) else 0)
      + (lettable_area_weight if given(lettable_area_category) else 0)
      + (apartments_weight if given(apartments_category) else 0)
      + (market_share_weight if given(market_share_category) else 0) == 1
      and asset_value_weight + lettable_area_weight + apartments_weight + market_share_weight == 1
    for: asset_value_weight
    message: the weights within market shares must add up to 100%; give one for each metric that applies, and no other
    source: §5 [18]
  diversification_weights_add_up:
    require: >
      (regions_weight if given(regions_category) else 0)
      + (top_three_weight if given(top_three_category) else 0)
      + (top_ten_weight if given(top_ten_category) else 0)
      + (tenant_quality_weight if given(tenant_quality_category) else 0)
      + (top_industry_weight if given(top_industry_category) else 0) == 1
      and regions_weight + top_three_weight + top_ten_weight + tenant_quality_weight + top_industry_weight == 1
    for: regions_weight
    message: the weights within diversification must add up to 100%; give one for each metric that applies, and no other
    source: §5 [18]
  asset_quality_weights_add_up:
    require: >
      (location_weight if given(location_category) else 0)
      + (economic_age_weight if given(economic_age_category) else 0)
      + (occupancy_weight if given(occupancy_category) else 0)
      + (wault_weight if given(wault_category) else 0)
      + (pre_letting_weight if given(pre_letting_category) else 0)
      + (pre_sale_weight if given(pre_sale_category) else 0) == 1
      and location_weight + economic_age_weight + occupancy_weight + wault_weight + pre_letting_weight + pre_sale_weight == 1
    for: location_weight
    message: the weights within asset quality must add up to 100%; give one for each metric that applies, and no other
    source: §5 [18]
  profitability_weights_add_up:
    require: >
      (ebitda_margin_weight if given(ebitda_margin_category) else 0)
      + (levered_irr_weight if given(levered_irr_category) else 0)
      + (volatility_weight if given(volatility_category) else 0)
      + (backlog_weight if given(backlog_category) else 0) == 1
      and ebitda_margin_weight + levered_irr_weight + volatility_weight + backlog_weight == 1
    for: ebitda_margin_weight
    message: the weights within operating profitability must add up to 100%; give one for each metric that applies, and no other
    source: §5 [18]
