# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The best rating of each category of Table 9
source: §7.3.2 [105], §9.5
basis: published
scale: rating_scale
lookup: {BBB: BBB+, BB: BB+, B: B+, otherwise: n/a}
