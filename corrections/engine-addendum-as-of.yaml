# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-addendum-as-of
title: A date chose the methodology, and not the table set that the case named
wrong: >-
  With --as-of, a country addendum or other set that the case named without a version was taken in its latest version,
  even one that was not yet in force. The date chooses the set too. Audit lists every result that may have been dated,
  and for a single case warns where the set was not in force on that date.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [dated-table-set]
mended_in:
  release: 0.2.0
