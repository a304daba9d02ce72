# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-reic-todays-value-against-future-debt
title: Debt that sales repay was set against the value before the sales
wrong: >-
  Where the years gave debt and no asset value, their mean debt was divided by today's value, with no flag and marked
  as the publisher's rule. A company that sells property to repay debt showed 47% where its own plan gives 57%.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.2 and §2.2.2
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative]
concerns:
  steps: [years.gross_debt]
mended_in:
  versions: [ethifinance-reic@2024-11.1]
