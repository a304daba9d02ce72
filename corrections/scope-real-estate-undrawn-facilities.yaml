# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-undrawn-facilities
title: An undrawn facility was liquidity and no claim
wrong: >-
  A line given in undrawn_facilities was no claim at default unless a debt class repeated it, although committed lines
  were said to be taken as drawn.
moved: better
source: European Real Estate Rating Methodology, §7.3 [96], §9.1
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [debt.rating_by_recovery, recoveries.from_estate, unencumbered_asset_ratio]
when: {undrawn_facilities: x > 0, debt: given}
mended_in:
  versions: [scope-real-estate@2025.1]
