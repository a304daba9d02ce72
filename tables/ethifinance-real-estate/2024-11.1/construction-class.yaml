# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Score of each construction class
source: Table 22
basis: interpreted
note: The table gives rating classes and no scores. Each takes the whole number that Table 3 gives its category.
lookup: {BBB: 4, BB: 5, B: 6, CCC: 7}
