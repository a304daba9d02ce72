# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Position on the project risk scale
source: Project risk, Weighting
basis: interpreted
note: >
  The text gives the three sub-factors no scale. We judge each on the five categories that head the matrix's rows,
  and count these as evenly spaced.
lookup: {very_low: 1, low: 2, moderate: 3, slightly_elevated: 4, highly_elevated: 5}
