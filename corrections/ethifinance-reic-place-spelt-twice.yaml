# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-reic-place-spelt-twice
title: A country or region written in two ways counted as two
wrong: >-
  Properties in DE and in Germany made a company well diversified, and those in Paris and PARIS mildly so. A misspelt
  country counted as another one too. The same slip left assets out of the refinancing test.
moved: either
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.1.2.1, Table 11 and §2.3.1
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative]
concerns:
  steps: [properties.country, properties.region]
mended_in:
  versions: [ethifinance-reic@2024-11.1]
