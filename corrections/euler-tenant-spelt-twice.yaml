# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-tenant-spelt-twice
title: A tenant or an industry written with other capitals or spacing counted as two
wrong: >-
  Leases were one tenant, or in one industry, only if the names were exactly alike. The largest share of rent could
  then be understated, and so could the rent that the largest tenant's default takes in the stress analysis.
moved: better
source: Project Rating Methodology (Real Estate), Leasing risk
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [largest_tenant_share, largest_industry_share]
when: {leases: given}
mended_in:
  versions: [euler-hermes-project@2017-06.1]
