# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Real estate investment companies
publisher: EthiFinance Ratings
document: >
  Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, section 2.
  The publisher marks the text as a draft of November 2024.
status: published
effective: 2024-11-30
based_on: ethifinance-reic@2024-11
change_note: Corrects 2024-11. Without an asset value by year, debt that falls faster than earnings allow is no
  longer set against today's value. Net debt may be used on the cash of the latest balance sheet. A country's codes
  and names are one country. amount_conflicts covers short-term investments. Rated tenants among the three largest
  always count, and names are compared without capitals or spacing. The rent roll takes lease dates, breaks, vacant
  units and unrated small tenants, with flags for what the tenants' rating leaves out and for a roll that contradicts
  the case. New further outputs give the rating on the stricter readings and each ratio by year, with flags for
  a weak year, a loss and debt above the assets. Inputs state their direction and plausible ranges, and cross-checks
  doubt raw figures that do not fit together. The general doubt about a given value, with ratio_conflicts, replaces
  crisis_denied and the flag that each ratio had. residential_ignores_leases is prominent. properties_do_not_add_up
  and net_cash_with_debt are doubts, and a plausible range replaces gav_unit_doubted. Table 10 is a decision table
  with the same results, and diversification_gain sums Tables 11 and 12. The period's asset value and short-term
  investments are marked as our readings, as is every step and warning of our own. A country that the table of spellings
  lacks adds no country, and is doubted, as are dates that do not fit.
effective_basis: assumed    # only the month is known
tables: [ethifinance-real-estate@2024-11.1]
outputs: [rating, anchor_rating, anchor_score, business_risk_score, financial_risk_score, refinancing_assumed]
further_outputs:
  - stricter_rating
  - years.vacancy_rate
  - years.net_debt_to_ebitda
  - years.interest_cover
  - years.debt_to_gav
  - years.unencumbered_share
rated: [rating]
key_drivers: [debt_to_gav, net_debt_to_ebitda, interest_cover, unencumbered_share, ebitda, vacancy, asset_attractiveness]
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
  - title: By year
    table: [years.vacancy_rate, years.net_debt_to_ebitda, years.interest_cover, years.debt_to_gav, years.unencumbered_share]
  - title: Profiles
    rows: [business_risk_score, financial_risk_score, anchor_score]
  - title: Rating
    path: true
    rows: [scorecard_rating, main_tenant_rating, anchor_rating, liquidity_notches, country_notches, esg_notches, rating]
  - title: Stricter readings
    rows: [stricter_rating]
  - title: Refinancing test
    rows: [maturing_debt, central_unencumbered_assets, financial_risk_rating, market_crisis, refinancing_assumed]
