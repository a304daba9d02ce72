# yaml-language-server: $schema=../../../schemas/methodology.schema.json
format: 1
title: Real estate projects
publisher: Euler Hermes Rating
document: Project Rating Methodology (Real Estate), 30 June 2017
description: >
  The rating follows from two judged risk categories and two modifications. The ratios and the stress analysis
  inform the financial risk category, and never set it.
status: published
effective: 2017-06-30
based_on: euler-hermes-project@2017-06
change_note: >
  Corrects 2017-06. The matrix and the modifications give the same ratings. A loan is refinanced at no less than the
  margin that it pays today. The default of the largest tenant reaches pre-let space, once it is let.
  Tenants and industries are compared without capitals or spacing.
  Rent, costs, value and loans are reconciled with the statements. A public sector
  modification with no link is flagged, and a large or operational uplift is doubted. Our own figures that were marked
  published are marked interpreted: the latest debt, the standard errors, the event sizes, the sub-factors' positions,
  the passing rent and all that our model projects. New optional terms, which change nothing for a case that gives
  none: ranks and figures by tranche, a debt service reserve, a works reserve, covenants with a cash sweep, drawdowns,
  capitalised interest, interest-only years, building years, and works that the owners pay for or that add value, which damage then also strikes. A new
  standard scenario raises inflation, and inflation_stress takes either sign. The break-evens leave out the sweep, and
  the break-even rate holds today's margins. Every input has a direction, and plausible ranges and cross-checks doubt
  likely slips. Works and costs that nothing funds are flagged apart from debt service. EBITDA, adjusted assets and our own
  warnings are marked interpreted. A case may omit scenarios, industries and the financing cash flow with no note.
tables: [euler-hermes-project@2017-06.1]
outputs: [rating, standalone_rating, anchor_rating, project_risk, financial_risk]
rated: [rating]
key_drivers: [financial_risk, project_risk, location_risk, property_risk, leasing_risk]
further_outputs:
  - largest_tenant_share
  - largest_industry_share
  - wault
  - ebitda_margin
  - roce
  - cash_flow_roi
  - equity_ratio
  - leverage
  - ltv
  - liabilities_to_ebitda
  - net_debt_to_ebitda
  - ebit_interest_cover
  - ebitda_interest_cover
  - dscr
  - statements.operating_cash_flow
  - statements.investing_cash_flow
  - statements.free_cash_flow
  - statements.financing_cash_flow
  - statements.roce
  - statements.equity_ratio
  - statements.ltv
  - statements.ebit_interest_cover
  - statements.dscr
  - rent_to_statements
  - costs_to_statements
  - value_to_statements
  - loans_to_statements
  - lowest_dscr
  - lowest_interest_cover
  - highest_ltv
  - total_shortfall
  - refinancing_gap
  - total_unpaid
  - first_breach_year
  - total_swept
  - tranches.rank
  - tranches.lowest_dscr
  - tranches.lowest_interest_cover
  - tranches.highest_ltv
  - tranches.total_unpaid
  - tranches.refinancing_gap
  - projected_years.rent
  - projected_years.free_cash_flow
  - projected_years.debt_service
  - projected_years.dscr
  - projected_years.interest_cover
  - projected_years.ltv
  - projected_years.drawn
  - projected_years.works_funding
  - projected_years.debt_service_reserve
  - projected_years.swept
  - projected_years.paid_out
  - projected_years.debt
  - standard_scenarios.lowest_dscr
  - standard_scenarios.lowest_interest_cover
  - standard_scenarios.highest_ltv
  - standard_scenarios.total_shortfall
  - standard_scenarios.refinancing_gap
  - standard_scenarios.total_unpaid
  - standard_scenarios.first_breach_year
  - scenarios.lowest_dscr
  - scenarios.lowest_interest_cover
  - scenarios.highest_ltv
  - scenarios.total_shortfall
  - scenarios.refinancing_gap
  - scenarios.total_unpaid
  - scenarios.first_breach_year
  - break_even_rent_change
  - break_even_rent
  - break_even_vacancy
  - break_even_reference_rate
  - shortfall_probability
  - shortfall_standard_error
  - mean_shortfall
  - refinancing_gap_probability
  - refinancing_gap_standard_error
  - unpaid_probability
  - unpaid_standard_error
  - breach_probability
  - breach_standard_error
  - simulated_tranches.shortfall_probability
  - simulated_tranches.unpaid_probability
  - simulated_tranches.refinancing_gap_probability
  - simulated_years.dscr_low
  - simulated_years.dscr_median
  - simulated_years.dscr_high
  - simulated_years.shortfall_probability
layout:
  - title: Project risk
    summary: true
    rows:
      - {show: location_position, weight: location_weight}
      - {show: property_position, weight: property_weight}
      - {show: leasing_position, weight: leasing_weight}
      - weighted_position
  - title: Tenants
    rows: [largest_tenant_share, largest_industry_share, wault]
  - title: Cash flow analysis
    table: [statements.operating_cash_flow, statements.investing_cash_flow, statements.free_cash_flow, statements.financing_cash_flow]
  - title: Key ratios by year
    table: [statements.roce, statements.equity_ratio, statements.ltv, statements.ebit_interest_cover, statements.dscr]
  - title: Ratios through the cycle
    rows:
      - ebitda_margin
      - roce
      - cash_flow_roi
      - equity_ratio
      - leverage
      - ltv
      - liabilities_to_ebitda
      - net_debt_to_ebitda
      - ebit_interest_cover
      - ebitda_interest_cover
      - dscr
  - title: The rating case as a share of the statements
    rows: [rent_to_statements, costs_to_statements, value_to_statements, loans_to_statements]
  - title: Assumptions of the rating case
    rows: [void_months, letting_cost, real_rent_growth, value_growth, refinancing_margin, refinancing_ltv]
  - title: Sizes of the shocks in the standard scenarios
    rows:
      - rent_stress
      - vacancy_stress
      - tenant_default_years
      - rate_stress
      - inflation_stress
      - cost_stress
      - capex_stress
      - value_stress
  - title: Rating case by year
    table:
      - projected_years.rent
      - projected_years.free_cash_flow
      - projected_years.debt_service
      - projected_years.dscr
      - projected_years.interest_cover
      - projected_years.ltv
  - title: Debt and reserves by year
    table:
      - projected_years.drawn
      - projected_years.works_funding
      - projected_years.debt_service_reserve
      - projected_years.swept
      - projected_years.paid_out
      - projected_years.debt
  - title: Rating case
    summary: true
    rows: [lowest_dscr, lowest_interest_cover, highest_ltv, total_shortfall, total_unpaid, refinancing_gap, first_breach_year, total_swept]
  - title: Rating case by tranche
    table: [tranches.rank, tranches.lowest_dscr, tranches.lowest_interest_cover, tranches.highest_ltv, tranches.total_unpaid, tranches.refinancing_gap]
  - title: Standard scenarios
    table:
      - standard_scenarios.lowest_dscr
      - standard_scenarios.lowest_interest_cover
      - standard_scenarios.highest_ltv
      - standard_scenarios.total_shortfall
      - standard_scenarios.total_unpaid
      - standard_scenarios.refinancing_gap
      - standard_scenarios.first_breach_year
  - title: The case's own scenarios
    table:
      - scenarios.lowest_dscr
      - scenarios.lowest_interest_cover
      - scenarios.highest_ltv
      - scenarios.total_shortfall
      - scenarios.total_unpaid
      - scenarios.refinancing_gap
      - scenarios.first_breach_year
  - title: Break-even, at a lowest DSCR of 1
    rows: [break_even_rent_change, break_even_rent, break_even_vacancy, break_even_reference_rate]
  - title: Monte Carlo run
    rows:
      - paths
      - seed
      - range_tail
      - shortfall_probability
      - shortfall_standard_error
      - mean_shortfall
      - refinancing_gap_probability
      - refinancing_gap_standard_error
      - unpaid_probability
      - unpaid_standard_error
      - breach_probability
      - breach_standard_error
  - title: Monte Carlo run by tranche
    table: [simulated_tranches.shortfall_probability, simulated_tranches.unpaid_probability, simulated_tranches.refinancing_gap_probability]
  - title: Simulated DSCR by year
    table: [simulated_years.dscr_low, simulated_years.dscr_median, simulated_years.dscr_high, simulated_years.shortfall_probability]
  - title: Risk profiles
    summary: true
    rows: [project_risk, financial_risk]
  - title: Rating
    path: true
    rows: [anchor_rating, operational_notches, standalone_rating, public_sector_notches, rating]
charts:
  - title: Range of the DSCR by year
    description: The median of the simulated paths, and their range without the highest and the lowest few.
    kind: range
    x: simulated_years.year
    y: [simulated_years.dscr_low, simulated_years.dscr_median, simulated_years.dscr_high]
  - title: Lowest DSCR in the standard scenarios
    kind: bar
    x: standard_scenarios.name
    y: [standard_scenarios.lowest_dscr]
