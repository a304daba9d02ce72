# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-agency-columns
title: A blank among the other agencies' ratings refused the case
wrong: >-
  A second or third agency's rating was read only if the columns before it were filled. The second best of those that
  are given counts.
moved: neither
source: Covered Bond Rating Methodology, Appendix III §1
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [assets.second_external_rating, assets.third_external_rating]
mended_in:
  versions: [scope-covered-bond@2025.1]
