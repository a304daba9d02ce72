# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: books-unknown-override-column
title: A book's override column for an unknown step was passed over
wrong: >-
  After a step was renamed, or where its name was mistyped, a book's override column was only listed as not used, and the
  case was rated without the override. Such a column refuses the book.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [csv, workbook, parquet]
mended_in:
  release: 0.2.0
  refusals: [to override, has no doubt named]
