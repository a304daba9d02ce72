# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-ret-ltv-after-repayment
title: Loan to value counted year-ends with no debt
wrong: >-
  The mean debt of the next three years took in a year that ends after the loan is repaid. A bullet of 84% that falls
  due in the third year scored as 56%.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §3.2.1.1 and §3.2.1.3
affects:
  versions: [ethifinance-ret@2024-11]
concerns:
  steps: [debt]
when: {years.debt: x = 0}
mended_in:
  versions: [ethifinance-ret@2024-11.1]
