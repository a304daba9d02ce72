# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-late-loans-left-with-substitutes
title: Part of the non-performing loans counted as cover where substitute assets were left out
wrong: >-
  The share that does not perform is a share of all the listed assets, but it was deducted only from those that count.
  The available OC was too high by that share of the substitute assets. The whole amount is deducted.
moved: better
source: Covered Bond Rating Methodology, Appendix III §3 and Appendix XVI
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [available_oc]
when: {non_performing_share: x > 0%, assets.asset_type: [substitute]}
mended_in:
  versions: [scope-covered-bond@2025.1]
