# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-ret-expected-ltv-part-drawn
title: Expected loan to value took a loan that was only partly drawn
wrong: >-
  Before delivery, the mean of a staged loan was set against the value of the finished building. A loan drawn to 20m,
  50m and 75m on a value of 90m gave 54%, and not 83%.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §3.3
affects:
  versions: [ethifinance-ret@2024-11]
concerns:
  steps: [debt]
when: {under_construction: true}
mended_in:
  versions: [ethifinance-ret@2024-11.1]
