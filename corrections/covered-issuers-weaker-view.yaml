# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-issuers-weaker-view
title: The issuer's weaker view of an obligor was ignored
wrong: >-
  A mapped rating counted only where a row had no other assessment, and giving one for a large, ranked obligor refused
  the case. The weaker of the issuer's view and ours counts.
moved: better
source: Covered Bond Rating Methodology, Appendix III §1
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [assets.credit_quality]
when: {assets.mapped_rating: given}
mended_in:
  versions: [scope-covered-bond@2025.1]
