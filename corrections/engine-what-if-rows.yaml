# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-what-if-rows
title: In a book, a what-if charged its stand-ins to the wrong case
wrong: >-
  Where a what-if changed the number of rows in a collection, what it read was assigned to cases by the rows of the
  unchanged collection. The counts of stand-ins and the cells in a record could be wrong, --strict could pass a case
  that rested on a stand-in and refuse one that did not, and some books failed altogether. A book gives each case
  what it gets when rated alone.
moved: neither
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [what-if-rows-in-a-book]
mended_in:
  release: 0.2.0
