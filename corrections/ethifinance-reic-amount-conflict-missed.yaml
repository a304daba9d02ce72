# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-reic-amount-conflict-missed
title: An amount that contradicted the years could pass with no flag
wrong: >-
  The flag amount_conflicts did not look at short-term investments. Investments of 500m, against none in the years,
  turned a leverage of 12.7x into 4.3x in silence.
moved: neither
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §4.1
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative]
concerns:
  steps: [years.ebitda]
when: {short_term_investments: x > 0}
mended_in:
  versions: [ethifinance-reic@2024-11.1]
