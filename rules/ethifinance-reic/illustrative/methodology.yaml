# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Real estate investment companies (ILLUSTRATIVE)
publisher: None. EthiFinance Ratings has not proposed or published this draft.
document: An invented revision of the 2024-11 version, for trying diff and impact.
status: draft
based_on: ethifinance-reic@2024-11
change_note: Invented changes, not the publisher's.
tables: [ethifinance-real-estate@illustrative]
outputs: [rating, anchor_rating, anchor_score, business_risk_score, financial_risk_score, refinancing_assumed]
rated: [rating]
layout:
  - title: Asset quality
    rows: [asset_attractiveness, wault_score, tenant_concentration_notches, tenant_score, vacancy_score, energy_score, physical_risk_notches]
  - title: Diversification
    rows: [asset_concentration_score, geographic_gain, {show: tenant_gain, value: top_tenant_share}]
  - title: Business risk
    rows: [asset_quality_score, diversification_score, scale_score, financial_policy_score, shareholding_score]
  - title: Financial risk
    rows:
      - {show: leverage_score, value: net_debt_to_ebitda}
      - {show: interest_cover_score, value: interest_cover}
      - capitalisation_score
      - asset_availability_score
  - title: Profiles
    rows: [business_risk_score, financial_risk_score, anchor_score]
  - title: Rating
    path: true
    rows: [scorecard_rating, main_tenant_rating, anchor_rating, liquidity_notches, country_notches, esg_notches, rating]
  - title: Refinancing test
    rows: [maturing_debt, central_unencumbered_assets, financial_risk_rating, market_crisis, refinancing_assumed]
