# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-own-figures-marked-published
title: Figures of ours were marked as published
wrong: >-
  The latest debt, the standard errors, the sizes of the standard events, the scenarios' shocks, the positions of the
  sub-factors, the passing rent, the formulas for EBITDA and adjusted assets, and the figures and warnings of our
  cash-flow model were marked published. The publication gives none of them. No value was wrong.
moved: neither
source: Project Rating Methodology (Real Estate), Project risk and Stress scenario analysis
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [latest_debt, shortfall_standard_error, refinancing_gap_standard_error, standard_events.lost_rent,
    standard_events.years, standard_events.cost, location_position, property_position, leasing_position, passing_rent,
    projection, standard_scenarios.projection, scenarios.projection, simulation]
mended_in:
  versions: [euler-hermes-project@2017-06.1]
