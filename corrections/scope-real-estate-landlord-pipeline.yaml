# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-landlord-pipeline
title: A landlord's development pipeline was ignored
wrong: >-
  Pre-letting and pre-sales were scored only for developers. A landlord's projects, and any pre-letting or pre-sale rate
  that it gave, were left out without a word. A landlord that gave none of these is not moved.
moved: better
source: European Real Estate Rating Methodology, §3 [9], §5.1.1 [21], Table 5
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [asset_quality_score, is_developer]
when:
  business_model: [commercial, multifamily]
  projects or pre_letting_rate or pre_sale_rate: given
mended_in:
  versions: [scope-real-estate@2025.1]
