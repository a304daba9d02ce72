# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-liquidity-overcounted
title: The liquidity test counted cash that was about to be released, and no senior expenses
wrong: >-
  A reserve counted at its opening balance even where its target was lower, so that the excess left on the first date.
  Expenses and a net swap payment that rank ahead of a note's interest were left out of what the support must cover.
moved: better
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.3.1
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [notes.liquidity_months]
mended_in:
  versions: [scope-rmbs@2025-07.1]
when:
  deal: given
