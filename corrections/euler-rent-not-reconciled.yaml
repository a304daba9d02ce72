# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-rent-not-reconciled
title: Rent, costs and value were not set against the statements
wrong: >-
  A lease that was listed twice, or an amount in the wrong unit, raised the projected cover or lowered the LTV with no
  flag, even where the statements in the same case showed other figures.
moved: better
source: Project Rating Methodology (Real Estate), Financial risk
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [projection]
when: {statements: given}
mended_in:
  versions: [euler-hermes-project@2017-06.1]
