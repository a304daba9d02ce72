# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: European real estate corporates
publisher: Scope Ratings
document: European Real Estate Rating Methodology, 2 June 2025
description: >
  The publication gives each metric a category, and is no scorecard. The profiles and the issuer rating are indicative,
  on weights that a case can replace.
status: published
effective: 2025-06-02
based_on: scope-real-estate@2025
change_note: >
  Corrects the 2025 edition; the register of corrections lists each fault. Debt ratings have ceilings by rank, count every
  undrawn facility as a claim, and give a going concern's value to the charged property's lenders first. A weak business
  profile limits the issuer rating, and old years never lift it. A region counts from 5% of exposure, a country is one however
  it is written, a city's standing limits its class, a commercial developer keeps the left of Table 2, and a landlord's pipeline
  counts. New are a second business, the sensitivity to market rates, declines and costs by market, subsidiaries as
  borrowers, entry with the two profiles alone, and plausible ranges, cross-checks and directions for the inputs. A landlord's
  project that lacks its figures is left out with a flag, and so is the test of the latest years where rows have no year.
  A list that falls short of its total by rounding alone is not flagged.
  A debt class that these corrections rate lower needs the decline of its new category, such as market_value_decline_b, and
  an issuer that falls below investment grade needs the figures for recovery.
tables: [scope-real-estate@2025.1]
outputs: [issuer_rating, debt.rating]
rated: [issuer_rating, debt.rating]
key_drivers: [ltv, interest_cover, debt_to_ebitda, ebitda, adjusted_assets, occupancy, pre_sale_rate,
              business_risk_profile, financial_risk_profile, encumbered_assets, unencumbered_assets]
further_outputs:
  - business_risk_profile
  - financial_risk_profile
  - industry_risk
  - asset_value_category
  - lettable_area_category
  - apartments_category
  - market_share_category
  - regions_category
  - top_three_category
  - top_ten_category
  - tenant_quality_category
  - top_industry_category
  - location_category
  - economic_age_category
  - occupancy_category
  - wault_category
  - pre_letting_category
  - pre_sale_category
  - ebitda_margin_category
  - levered_irr_category
  - volatility_category
  - backlog_category
  - margin_spread
  - irr_spread
  - ltv_category
  - debt_to_ebitda_category
  - interest_cover_category
  - recent_ltv
  - recent_interest_cover
  - ltv_after_yield_rise
  - cover_after_rate_rise
  - ltv_category_after_rise
  - cover_category_after_rise
  - capex_cover_category
  - internal_capex_cover
  - capex_cover_with_disposals
  - liquidity_cover
  - two_year_cover
  - rate_exposure_notches
  - minimum_carbon_investment
  - unencumbered_asset_ratio
  - debt.recovery_b
  - debt.recovery_bb
  - debt.recovery_bbb
layout:
  - title: Market shares
    rows:
      - {show: asset_value_category, weight: asset_value_weight}
      - {show: lettable_area_category, weight: lettable_area_weight}
      - {show: apartments_category, weight: apartments_weight}
      - {show: market_share_category, weight: market_share_weight}
  - title: Diversification
    rows:
      - {show: regions_category, weight: regions_weight}
      - {show: top_three_category, weight: top_three_weight}
      - {show: top_ten_category, value: top_ten_share, weight: top_ten_weight}
      - {show: tenant_quality_category, weight: tenant_quality_weight}
      - {show: top_industry_category, weight: top_industry_weight}
  - title: Asset quality
    rows:
      - {show: location_category, weight: location_weight}
      - {show: economic_age_category, weight: economic_age_weight}
      - {show: occupancy_category, weight: occupancy_weight}
      - {show: wault_category, weight: wault_weight}
      - {show: pre_letting_category, weight: pre_letting_weight}
      - {show: pre_sale_category, weight: pre_sale_weight}
  - title: Operating profitability
    rows:
      - {show: ebitda_margin_category, weight: ebitda_margin_weight}
      - {show: levered_irr_category, weight: levered_irr_weight}
      - {show: volatility_category, weight: volatility_weight}
      - {show: backlog_category, weight: backlog_weight}
      - margin_spread
      - irr_spread
  - title: Business risk (9 = BBB)
    summary: true
    rows:
      - {show: industry_risk, value: business_model, weight: industry_weight}
      - {show: market_position_score, weight: market_position_weight}
      - {show: diversification_score, weight: diversification_weight}
      - {show: asset_quality_score, weight: asset_quality_weight}
      - {show: profitability_score, weight: profitability_weight}
  - title: Leverage
    summary: true
    rows:
      - {show: ltv_category, weight: ltv_weight}
      - {show: debt_to_ebitda_category, value: debt_to_ebitda, weight: debt_to_ebitda_weight}
      - leverage_differential
      - leverage_notches
  - title: Financial risk
    summary: true
    rows:
      - {show: leverage_score, weight: leverage_weight}
      - {show: interest_cover_category, value: interest_cover, weight: interest_cover_weight}
      - {show: capex_cover_category, weight: capex_cover_weight}
      - internal_capex_cover
      - capex_cover_with_disposals
      - minimum_carbon_investment
  - title: The latest years, and a rise in market rates
    rows: [recent_ltv, recent_interest_cover, ltv_category_after_rise, cover_category_after_rise]
  - title: Liquidity
    rows: [liquidity_sources, short_term_debt, liquidity_cover, two_year_cover]
  - title: Issuer rating
    path: true
    rows:
      - {show: business_risk_profile, value: business_risk_score, weight: business_profile_weight}
      - {show: financial_risk_profile, value: financial_risk_score, weight: financial_profile_weight}
      - anchor_rating
      - liquidity_notches
      - rate_exposure_notches
      - certain_rate_notches
      - rate_risk_counted
      - financial_policy_notches
      - governance_notches
      - support_notches
      - peer_notches
      - issuer_rating
  - title: Assets at default
    rows:
      - encumbered_assets
      - unencumbered_assets
      - partly_unencumbered
      - unlisted_commitments
      - unencumbered_asset_ratio
      - unsecured_ceiling
      - price_volatility
      - carbon_haircut
      - liquidation_costs
      - going_concern_value
  - title: Projects
    table: [projects.stage, projects.development_costs, projects.irr]
  - title: Markets
    table: [markets.realised_b, markets.realised_bb, markets.realised_bbb]
  - title: Value at default, by stress
    table: [stresses.decline, stresses.realised_share, stresses.liquidation_value, stresses.value_at_default, stresses.left_for_unsecured]
  - title: Recovery and rating of each debt class
    table: [debt.rank, debt.borrower, debt.claim, debt.recovery_b, debt.recovery_bb, debt.recovery_bbb, debt.rating_by_recovery, debt.rating]
charts:
  - {title: Path to the issuer rating, kind: points, x: rating_path.name, y: [rating_path.rating]}
  - title: Recovery of each debt class, by stress
    kind: bar
    x: debt.name
    y: [debt.recovery_b, debt.recovery_bb, debt.recovery_bbb]
  - title: Property prices, change over a year
    kind: line
    x: house_prices.date
    y: [house_prices.annual_change]
