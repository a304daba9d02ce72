# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-solve-citations
title: Solve did not cite what it read at the root
wrong: >-
  Only the two ends of the search were logged. A reading or stand-in that decided the root was missing from the
  assumptions and from the record, and --strict let it pass. A result cites what its goal reads at the root.
moved: neither
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [solve]
mended_in:
  release: 0.2.0
