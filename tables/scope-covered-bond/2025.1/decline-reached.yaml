# yaml-language-server: $schema=../../../schemas/surface.schema.json
title: Share of the way from the base decline to the full one
source: Appendix IV §1.2.4
basis: assumed
note: >
  The interpolation benchmarks are in the general structured finance methodology. We use two straight sections, and
  put a front-loaded decline three quarters of the way at half the stress, and a back-loaded one a quarter.
gives: percent
row_title: Loading
column_title: Stress level
surface:
  columns: [0%, 50%, 100%]
  rows:
    front_loaded: [0%, 75%, 100%]
    back_loaded:  [0%, 25%, 100%]
