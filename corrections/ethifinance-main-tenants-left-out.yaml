# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-main-tenants-left-out
title: A case could leave its second and third largest tenants out of the average rating
wrong: >-
  Only the largest tenant had to be a main tenant, although the text speaks of three. Two tenants rated B and B- with
  half of the rent could be marked as not main, which turned an average of BB into A.
moved: either
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.1.1.3 and Table 6
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative, ethifinance-ret@2024-11]
concerns:
  steps: [tenants.main]
when: {tenants.main: false}
mended_in:
  versions: [ethifinance-reic@2024-11.1, ethifinance-ret@2024-11.1]
