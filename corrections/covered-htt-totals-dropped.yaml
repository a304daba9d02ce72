# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-totals-dropped
title: The template reader dropped figures that were given only for all mortgages
wrong: >-
  Non-performing loans, countries and the ten largest exposures were taken as not reported where only the column of all
  mortgages gave them. That column is read.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
