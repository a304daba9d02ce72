# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-vacant-unit-refused
title: A vacant unit in the rent roll needed a credit rating
wrong: >-
  A row with no rent has no weight in the tenants' average rating, yet the case was refused for want of that row's
  rating.
moved: neither
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.1.1.3
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative, ethifinance-ret@2024-11]
concerns:
  steps: [tenants.rating]
when: {tenants.rent: x = 0}
mended_in:
  versions: [ethifinance-reic@2024-11.1, ethifinance-ret@2024-11.1]
