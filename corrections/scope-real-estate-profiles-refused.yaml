# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-profiles-refused
title: A case with only the two profiles was refused
wrong: >-
  A case that gave its business and financial risk profiles was asked for the figures of Table 8 too. It is rated
  with only the notch that is certain, and flagged.
moved: neither
source: European Real Estate Rating Methodology, §5.3.1 [80], §6 [93]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [policy_notches]
when: {rate_risk_counted: true}  # the only way in which such a case could be rated
mended_in:
  versions: [scope-real-estate@2025.1]
