# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-tenant-spelt-twice
title: A tenant written with other capitals or spacing counted as two
wrong: >-
  Leases were one tenant only if their names were exactly alike, so the share of a tenant with several leases could be
  understated.
moved: better
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.1.1.3 and Table 12
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative, ethifinance-ret@2024-11]
concerns:
  steps: [tenants.tenant_rent, top_three_tenant_share]
mended_in:
  versions: [ethifinance-reic@2024-11.1, ethifinance-ret@2024-11.1]
