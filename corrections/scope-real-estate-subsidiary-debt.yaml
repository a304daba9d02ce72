# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-subsidiary-debt
title: A subsidiary's lenders did not come first
wrong: >-
  A case could not say which entity borrows. The issuer's unsecured debt ranked equally with that of a subsidiary that
  owned the property, which flattered the first and understated the second. At investment grade only the reported
  recoveries are wrong, and no rating moves.
moved: either
source: European Real Estate Rating Methodology, §7.3 [96], §7.3.2 [104]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [recoveries.from_estate]
# What collateral leaves unpaid is an unsecured claim too. The issuer's rating is not tested: a result may give recoveries alone.
when: {recoveries.unsecured_claim: x > 0}
mended_in:
  versions: [scope-real-estate@2025.1]
