# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Industry risk of each sub-sector
source: §5.1.1 [33]
basis: published
scale: rating_scale
lookup:
  commercial_developer: B
  homebuilder: BB
  commercial: BB
  multifamily: A
