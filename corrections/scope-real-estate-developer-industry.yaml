# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-developer-industry
title: A commercial developer took the right of its cell in Table 2
wrong: >-
  A commercial developer whose drivers departed from its sub-sector's took the better rating of the cell, and could rank
  above a landlord. Footnote 2 keeps it on the left.
moved: better
source: European Real Estate Rating Methodology, §5.1.1 [33], footnote 2
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [industry_risk]
when: {business_model: [commercial_developer], typical_of_sub_sector: false, substitution_risk: [low, medium]}
mended_in:
  versions: [scope-real-estate@2025.1]
