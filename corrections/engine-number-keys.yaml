# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-number-keys
title: Keys that differed only by binary noise were kept apart
wrong: >-
  The keys of match, group, by= and order= were compared bit by bit, so 10% + 20% did not match 30%, although a
  comparison found them equal. Keys follow the same rule on exact boundaries as comparisons do.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [number-keys]
mended_in:
  release: 0.2.0
