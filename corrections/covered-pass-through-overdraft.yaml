# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-pass-through-overdraft
title: A pass-through programme met its swaps from a cheap overdraft
wrong: >-
  The bonds took all the cash, and a swap payment that then could not be met was borrowed at the yield on cash, or never
  paid. Cash is held back for such payments, and what is still late bears a margin.
moved: better
source: Covered Bond Rating Methodology, §4.2.3
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [uplifts.analysis]
when: {pass_through: true, swaps: given}
mended_in:
  versions: [scope-covered-bond@2025.1]
