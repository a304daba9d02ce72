# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-reic-net-debt-refused
title: Net debt was refused to a company that had just made a sale
wrong: >-
  The test of significant cash took the mean of five years, which dilutes the one-off cash that the text describes.
  Cash of 38% of debt at the latest balance sheet was refused as 9.7%.
moved: neither
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.2.2
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative]
concerns:
  steps: [years.cash]
when: {use_net_debt: true}
mended_in:
  versions: [ethifinance-reic@2024-11.1]
