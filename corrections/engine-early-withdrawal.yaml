# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-early-withdrawal
title: A withdrawal took effect before its date
wrong: >-
  A version that was withdrawn from a future date was passed over at once, and an older one rated in its place without
  a warning. A version stays in use until the date of its withdrawal. A record does not hold the version that was
  passed over, so give audit the workspace that wrote the records.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [withdrawal-ahead]
mended_in:
  release: 0.2.0
