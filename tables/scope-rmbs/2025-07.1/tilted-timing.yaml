# yaml-language-server: $schema=../../../schemas/surface.schema.json
title: Default intensity by year, relative to the central timing
description: Only the proportions along a row matter, because each scenario is scaled to its lifetime default rate.
source: §5.2.1.3
basis: assumed
note: The text allows front- and back-loaded timings and gives none. Your own curves, in a draft of this set, replace these.
row_title: Timing
column_title: Year
beyond: flat
surface:
  columns: [1, 3, 5, 8]
  rows:
    central: [1, 1, 1, 1]
    front_loaded: [4, 4, 1, 0.25]
    back_loaded: [0.25, 0.25, 1, 4]
