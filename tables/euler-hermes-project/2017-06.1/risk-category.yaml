# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Weighted position to project risk
source: Project risk, Weighting
basis: interpreted
note: The text does not say how the weighted result becomes a category. We take the nearest, and the weaker on a tie.
bands:
  x < 1.5:        very_low
  1.5 <= x < 2.5: low
  2.5 <= x < 3.5: moderate
  3.5 <= x < 4.5: slightly_elevated
  x >= 4.5:       highly_elevated
