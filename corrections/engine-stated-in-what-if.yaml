# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-stated-in-what-if
title: An input that a what-if changed counted as not stated
wrong: >-
  Inside a what-if, stated() was false for the input that the what-if had changed, so a formula could take its
  fallback and ignore the stress. The changed input counts as stated.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [stated-in-a-what-if]
mended_in:
  release: 0.2.0
