# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: sheets-map-beside-layout
title: A column map beside a layout was ignored
wrong: >-
  The units and codes that a column map gave for the columns of a regulator's tape were not applied, and nor was a
  size in a header such as RREL30 (EUR k).
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [esma, esma-xml, ecb]
mended_in:
  release: 0.2.0
