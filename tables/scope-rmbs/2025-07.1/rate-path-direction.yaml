# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Direction of each interest rate path
source: §5.3.2
basis: published
lookup:
  unstressed: none
  rising AAA, rising AA, rising A, rising BBB, rising BB, rising B: up
  falling AAA, falling AA, falling A, falling BBB, falling BB, falling B: down
