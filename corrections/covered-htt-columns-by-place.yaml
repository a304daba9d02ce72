# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-columns-by-place
title: The template reader took a column by its place, whatever its heading
wrong: >-
  A contractual OC that stood after a spacer column was dropped with no note, and columns in another order were
  confused. A column is found by its heading.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
