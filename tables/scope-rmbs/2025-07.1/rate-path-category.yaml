# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Interest rate paths, and the rating category whose stress each one takes
source: §5.3.2, §6.3
basis: interpreted
note: The text stresses rates upward and downward, by rating. We test both directions for each category.
scale: rating_scale
lookup:
  unstressed: n/a
  rising AAA: AAA
  rising AA: AA
  rising A: A
  rising BBB: BBB
  rising BB: BB
  rising B: B
  falling AAA: AAA
  falling AA: AA
  falling A: A
  falling BBB: BBB
  falling BB: BB
  falling B: B
