# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-unreconciled-figures
title: Figures that contradicted each other raised no doubt
wrong: >-
  A debt list far above the accounts, property above total assets, debt with no interest, and slips of unit or sign were
  rated without a word, and often better. The corrected version rates them as given, with a doubt.
moved: neither
source: European Real Estate Rating Methodology, §5.2 [57], §7.3 [96]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [years.gross_debt, years.interest_expense, properties.value, debt.amount, debt.hedged_share, ltv, interest_cover]
mended_in:
  versions: [scope-real-estate@2025.1]
