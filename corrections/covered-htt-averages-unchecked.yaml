# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-averages-unchecked
title: A template whose averages contradicted its buckets raised no doubt
wrong: >-
  A wrong average life of the bonds became an extension of every bond, and LTV buckets that slice each loan were taken
  for whole loans, with no warning. The corrected version doubts an average that its buckets cannot give.
moved: neither
source: Covered Bond Rating Methodology, Appendix XV
affects:
  versions: [scope-covered-bond@2025]
concerns:
  readers: [htt]
mended_in:
  versions: [scope-covered-bond@2025.1]
