# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-weak-business
title: A strong financial profile bolstered a weak business
wrong: >-
  A business profile of BB- or worse could be lifted by three notches or more. The corrected limit of one notch is
  assumed.
moved: better
source: European Real Estate Rating Methodology, §6 [93]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [anchor_rating]
when: {business_risk_profile: [BB-, B+, B, B-, CCC, CC, C]}
mended_in:
  versions: [scope-real-estate@2025.1]
