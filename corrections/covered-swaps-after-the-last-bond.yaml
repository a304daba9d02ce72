# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-swaps-after-the-last-bond
title: A swap that outlived the last bond had no value
wrong: >-
  The cash flows stopped with the last bond, so a hedge that ended a month later counted for nothing, and a costly swap
  cost the same however long it ran. Such a swap is closed out with the last bond, at its value on the scenario's
  curves.
moved: either
source: Covered Bond Rating Methodology, §4.2.3 and note 2
affects:
  releases: [0.1.0]
concerns:
  plugins: [break_even_overcollateralisation]
mended_in:
  release: 0.2.0
