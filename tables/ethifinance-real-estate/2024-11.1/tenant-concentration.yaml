# yaml-language-server: $schema=../../../schemas/bands.schema.json
title: Largest tenant's share of rental income
source: §2.1.2.1, under Table 12
basis: published
bands:
  x <= 5%:       low
  5% < x <= 25%: medium
  x > 25%:       high
