# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Where the template keeps each figure
description: >
  A row is read only if its number and its label both fit. Both are regular expressions, and a label is compared in lower
  case, with its punctuation turned to spaces. A field with a label is one row. A field with rows is a breakdown, whose
  rows are in htt_rows. A breakdown with neither takes the report's own labels, less its subtotals.
source: Covered Bond Label, Harmonised Transparency Template
basis: interpreted
note: The mapping comes from descriptions and excerpts of the template, and has not met a real workbook.
gives: text
row_title: Field
column_title: Part
grid:
  columns:                   [number, label, rows, subtotals]
  rows:
    country:                 [G.1.1.1, country, n/a, n/a]
    issuer:                  [G.1.1.2, '(labelled )?issuer.*', n/a, n/a]
    cut_off_date:            ['G.1.1.[45]', cut off.*, n/a, n/a]    # it moved down a row in 2024
    cover_assets:            [G.3.1.1, total cover assets.*, n/a, n/a]
    bonds:                   [G.3.1.2, outstanding covered bonds.*, n/a, n/a]
    oc:                      [G.3.2.1, '(oc|over ?collateralisation).*', n/a, n/a]
    composition:             ['G.3.3.[1-6]', n/a, composition, n/a]
    asset_life:              [G.3.4.1, weighted average life.*, n/a, n/a]
    asset_maturities:        ['G.3.4.[2-9]', n/a, years, n/a]
    bond_life:               [G.3.5.1, weighted average life.*, n/a, n/a]
    bond_maturities:         ['G.3.5.([2-9]|10)', n/a, years, n/a]
    asset_currencies:        ['G.3.6.\d+', n/a, n/a, n/a]
    bond_currencies:         ['G.3.7.\d+', n/a, n/a, n/a]
    bond_interest:           ['G.3.8.[1-4]', n/a, interest, n/a]
    property_types:          ['M.7.1.[1-4]', n/a, property, n/a]
    mortgage_count:          [M.7.2.1, 'number of (mortgage )?loans.*', n/a, n/a]
    mortgage_top_ten:        [M.7.3.1, (10|ten) largest.*, n/a, n/a]
    mortgage_countries:      ['M.7.4.\d+', n/a, n/a, &areas european union.*|european economic area.*|eu|eea|other]
    mortgage_interest:       ['M.7.6.[1-3]', n/a, interest, n/a]
    mortgage_non_performing: [M.7.9.1, '(npls?|non performing).*', n/a, n/a]
    # The LTV sections move between editions, so they are found by their labels: first unindexed, then indexed.
    residential_ltv:         ['M.7A.\d+.\d+', weighted average ltv.*, ltv, n/a]
    commercial_ltv:          ['M.7B.\d+.\d+', weighted average ltv.*, ltv, n/a]
    public_count:            [PS.8.1.1, 'number of (public sector )?exposures.*', n/a, n/a]
    public_countries:        ['PS.8.4.\d+', n/a, n/a, *areas]
    public_regions:          ['PS.8.5.\d+', n/a, n/a, n/a]
    public_interest:         ['PS.8.6.[1-3]', n/a, interest, n/a]
    public_debtors:          ['PS.8.8.[1-5]', n/a, debtor, n/a]
    public_non_performing:   [PS.8.9.1, '(npls?|non performing).*', n/a, n/a]
    public_top_ten:          [PS.8.10.1, (10|ten) largest.*, n/a, n/a]
