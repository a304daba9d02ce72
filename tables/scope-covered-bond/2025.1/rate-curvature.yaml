# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Shape of a move in interest rates
description: The share of the move that is done is the share of its time that has passed, to this power.
source: Appendix V §1
basis: interpreted
note: The text gives only the ends of a move. We join them with a straight line.
gives: number
lookup:
  forward curve, rising, falling, higher for longer, lower for longer: 1
  gradual rise, gradual fall:
    value: 0.5
    basis: assumed
    note: The gradual paths are front-loaded, by a vector that the text does not give. We use the square root of time.
