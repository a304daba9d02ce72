# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Correlation parameters of public sector and substitute assets
source: Figure 3
basis: published
lookup: {global: 2%, country: 15%, region: 10%}
