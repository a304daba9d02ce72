# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Project completion
source: Table 22
basis: published
bands:
  x > 85%:        BBB
  66% < x <= 85%: BB
  33% < x <= 66%: B
  x <= 33%:       CCC
