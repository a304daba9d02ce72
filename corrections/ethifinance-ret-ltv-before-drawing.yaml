# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-ret-ltv-before-drawing
title: Loan to value counted year-ends with a partly drawn loan
wrong: >-
  For a finished building, the mean debt took in a year before the loan was drawn. Debt of 10m, 190m and 190m on
  assets of 313m gave 42%, and not 61%.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §3.2.1.1 and §3.2.1.3
affects:
  versions: [ethifinance-ret@2024-11]
concerns:
  steps: [years.debt]
mended_in:
  versions: [ethifinance-ret@2024-11.1]
