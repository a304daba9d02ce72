# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-ordinary-reports
title: The template reader refused a country code, a serial date and a pass-through's extension
wrong: >-
  A code for the issuer's country was not matched with its name among the assets, a cut-off date kept as a serial number
  was not read, and an extended life of decades was taken for a soft bullet's. Each could refuse the case.
moved: neither
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
