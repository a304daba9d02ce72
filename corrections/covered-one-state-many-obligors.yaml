# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-one-state-many-obligors
title: Naming the borrowers made one state into many obligors
wrong: >-
  Claims on one state defaulted apart if their rows gave different names in obligor. A state is one obligor, whichever
  borrowers its rows name.
moved: better
source: Covered Bond Rating Methodology, Appendix III §1 and §2
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [pools.simulation]
when: {assets.debtor_type: sovereign, assets.obligor: given}
mended_in:
  versions: [scope-covered-bond@2025.1]
