# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-subsidiary-debt
title: A subsidiary's lenders did not come first
wrong: >-
  A case could not say which entity borrows. The issuer's unsecured debt ranked equally with that of a subsidiary that
  owned the property, which flattered the first and understated the second.
moved: either
source: European Real Estate Rating Methodology, §7.3 [96], §7.3.2 [104]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [recoveries.from_estate]
when: {debt.rank: [senior_unsecured, subordinated]}
mended_in:
  versions: [scope-real-estate@2025.1]
