# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Headings of the template's columns
description: >
  A column is found by its heading, above its section. The columns of one group stand side by side. Where a section has
  none of a group's headings, a column is taken at its usual place, counted from the first after the label.
source: Covered Bond Label, Harmonised Transparency Template
basis: interpreted
note: The mapping comes from descriptions and excerpts of the template, and has not met a real workbook.
gives: text
row_title: Column
column_title: Part
grid:
  columns:       [group, place, heading]
  rows:
    amount:      [size, 1, '(nominal|amount|balance).*']
    count:       [size, 2, '(number|no) of.*']
    legal:       [oc, 1, '(statutory|legal|regulatory).*']
    voluntary:   [oc, 2, '(voluntary|actual).*']
    committed:   [oc, 3, '(contractual|(minimum )?committed).*']
    purpose:     [oc, 4, 'purpose.*']
    contractual: [run-off, 1, '.*contractual.*']
    expected:    [run-off, 2, '.*expected.*']
    initial:     [maturity, 1, '.*initial.*']
    extended:    [maturity, 2, '.*extended.*']
    before:      [hedging, 1, '.*\bbefore\b.*']
    after:       [hedging, 2, '.*\bafter\b.*']
    residential: [property, 1, '.*residential.*']
    commercial:  [property, 2, '.*commercial.*']
    total:       [property, 3, 'total mortgages.*']
