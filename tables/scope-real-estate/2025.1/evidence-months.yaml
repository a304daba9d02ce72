# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Greatest age of the evidence for a market value, in months
source: §5.1.2 [39], footnotes 4 and 5
basis: published
lookup:
  valuation: 12
  letter_of_intent: 3
  offer: 12
  book_value: n/a
