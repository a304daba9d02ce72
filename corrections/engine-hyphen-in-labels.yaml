# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-hyphen-in-labels
title: A hyphen between digits was ignored in a label
wrong: >-
  Labels were matched without their hyphens and spaces, so 12 was taken for the choice 1-2. What parts two digits is
  a part of the label, so such a value is refused.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [numbers-in-labels]
mended_in:
  release: 0.2.0
