# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Real estate transactions
publisher: EthiFinance Ratings
document: >
  Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, section 3.
  The publisher marks the text as a draft of November 2024.
status: published
effective: 2024-11-30
based_on: ethifinance-ret@2024-11
change_note: Corrects 2024-11. Cover spans only the life of the debt, and loan to value only the year-ends with
  debt; a forecast with no such year-end is refused. A year-end with a partly drawn loan is left out. Before
  delivery, loan to value takes the first year-end with the fully drawn loan, and added investment is flagged. amount_conflicts covers net investment, whose mean is marked as our reading.
  Rated tenants among the three largest always count, and names are compared without capitals or spacing. The rent
  roll takes lease dates, breaks, vacant units and unrated small tenants, with flags for what the tenants' rating
  leaves out and for a roll that contradicts the case. New further outputs give the rating on the stricter readings
  and each ratio by year, with flags for a weak year, uncovered interest and debt above the assets. Inputs state
  their direction and plausible ranges, and cross-checks doubt raw figures that do not fit together. The general
  doubt about a given value, with ratio_conflicts, replaces the flag that each ratio had. residential_ignores_leases
  is prominent. Doubts cover debt that falls with no source, a balloon given as principal, and dates that do not fit.
  Steps and warnings of our own are marked interpreted.
effective_basis: assumed    # only the month is known
tables: [ethifinance-real-estate@2024-11.1]
outputs: [rating, anchor_rating, anchor_score, asset_risk_score, financial_risk_score, construction_score]
further_outputs: [stricter_rating, years.vacancy_rate, years.ltv, years.icr, years.dscr]
rated: [rating]
key_drivers: [ltv, icr, dscr, asset_value, net_operating_income, vacancy, asset_attractiveness, loan_to_cost, pre_let_share]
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
  - title: By year
    table: [years.vacancy_rate, years.ltv, years.icr, years.dscr]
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
  - title: Stricter reading
    rows: [stricter_rating]
