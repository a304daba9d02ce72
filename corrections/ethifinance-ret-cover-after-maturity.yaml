# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-ret-cover-after-maturity
title: Cover counted income from after the debt is repaid
wrong: >-
  Interest and debt service cover took the means of all forecast years, although the text measures them over the
  debt's remaining life. A ten-year plan with a four-year loan turned a cover of 1.39x into 3.47x.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §3.2.1.2
affects:
  versions: [ethifinance-ret@2024-11]
concerns:
  steps: [net_operating_income, interest_expense, principal, cash_flow]
when: {years.interest_expense: x = 0}
mended_in:
  versions: [ethifinance-ret@2024-11.1]
