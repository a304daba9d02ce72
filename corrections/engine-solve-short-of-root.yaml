# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-solve-short-of-root
title: Solve stopped just short of a round root
wrong: >-
  A break-even of exactly 40% came out as 39.999999994%, which is further off than the margin at a threshold. A table
  with a limit at 40% then placed it in the wrong band.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [solve]
mended_in:
  release: 0.2.0
