# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-rounded-lists
title: A complete list was flagged as short over a rounding difference
wrong: >-
  A rent roll, a list of debt or the pledged collateral was flagged as incomplete if it fell short of its total by any
  amount, even a cent. The corrected version allows half a percent for rounding.
moved: neither
source: European Real Estate Rating Methodology, §5.1.2 [43], §7.3 [96]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [rent_roll_is_short, debt_list_is_short, debt_list_is_below_leverage, collateral_secures_nothing]
mended_in:
  versions: [scope-real-estate@2025.1]
