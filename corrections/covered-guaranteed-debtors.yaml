# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-guaranteed-debtors
title: Guaranteed debtors took the sovereign's recovery, with no note
wrong: >-
  The debtor type sovereign also covered debtors that a state guarantees, so they recovered 40% and took the first
  liquidity tier. They have the state's credit quality, but recover 50%.
moved: either
source: Covered Bond Rating Methodology, Appendix III §2 and §5
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [assets.stressed_recovery]
when: {assets.debtor_type: sovereign}
mended_in:
  versions: [scope-covered-bond@2025.1]
