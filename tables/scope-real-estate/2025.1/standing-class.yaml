# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Market class by the city's standing
source: §9.2, §9.3
basis: published
gives: text
lookup: {international: A, national: B, regional: C}
