# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-old-years
title: Old years could hide a decline
wrong: >-
  Every year listed weighed equally in the ratios, so a long history of good years could lift the financial profile
  above what the recent and forecast figures support, with no flag.
moved: better
source: European Real Estate Rating Methodology, §5.2 [57]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [years.total_assets, years.interest_expense]
mended_in:
  versions: [scope-real-estate@2025.1]
