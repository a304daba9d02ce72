# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-impossible-shares
title: The template reader took a share of loans that was below zero or above the whole
wrong: >-
  A bare 1.5 for the non-performing commercial loans was read as 150% of them, and a share below zero offset the other
  loans' arrears. Such a cell is refused, and named.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
  by_refusal: true
  refusals: [which is no share of the loans]
