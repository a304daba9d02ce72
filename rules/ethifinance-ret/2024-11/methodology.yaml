# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Real estate transactions
publisher: EthiFinance Ratings
document: >
  Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, section 3.
  The publisher marks the text as a draft of November 2024.
status: published
effective: 2024-11-30
effective_basis: assumed    # only the month is known
change_note: The November 2024 draft.
tables: [ethifinance-real-estate@2024-11]
outputs: [rating, anchor_rating, anchor_score, asset_risk_score, financial_risk_score, construction_score]
rated: [rating]
layout:
  - title: Asset risk
    rows:
      - asset_attractiveness
      - wault_score
      - tenant_concentration_notches
      - tenant_score
      - vacancy_score
      - energy_score
      - physical_risk_notches
      - maintenance_notches
  - title: Financial risk
    rows: [ltv_score, {show: icr_score, value: icr}, {show: dscr_score, value: dscr}, coverage_score]
  - title: Profiles
    rows: [asset_risk_score, financial_risk_score, anchor_score]
  - title: Construction
    rows:
      - constructors_score
      - complexity_score
      - execution_score
      - financing_score
      - loan_administration_score
      - insurance_score
      - completion_score
      - pre_letting_score
      - construction_score
  - title: Rating
    path: true
    rows:
      - anchor_rating
      - construction_rating
      - capped_rating
      - liquidity_notches
      - country_notches
      - insurance_notches
      - other_notches
      - rating
