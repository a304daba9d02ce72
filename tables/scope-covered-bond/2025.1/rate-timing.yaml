# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Timing of the interest rate scenarios, in years
description: >
  A path leaves the forward curve after each whole number of years from the first start to the last. It takes the
  rising or the falling time to reach a level. With no time held, it stays there for good.
source: Appendix V §1
basis: interpreted
note: >
  Figures 5 and 6 are lost. Paths start after each of one to ten years, which covers both ways to count from the second
  year to the tenth, and so do the paths that stay. Every move takes two years upward and one downward.
gives: number
row_title: Scenario
column_title: Term
grid:
  columns:             [first start, last start, rising, falling, held]
  rows:
    forward curve:     [0, 0, n/a, n/a, n/a]
    rising:            [1, 10, 2, 1, 2]
    falling:           [1, 10, 2, 1, 2]
    higher for longer: [1, 10, 2, 1, n/a]
    lower for longer:  [1, 10, 2, 1, n/a]
    gradual rise:      [0, 0, 5, 5, n/a]
    gradual fall:      [0, 0, 5, 5, n/a]
