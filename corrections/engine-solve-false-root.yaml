# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-solve-false-root
title: Solve took a jump or a pole for a root
wrong: >-
  Where a goal changed sign without passing through zero, as it does at the edge of a band or at a division by zero,
  solve gave that point as the answer. Such a goal has no root there.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [solve]
mended_in:
  release: 0.2.0
