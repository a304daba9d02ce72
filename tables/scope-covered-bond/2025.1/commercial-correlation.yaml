# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Correlation parameters of concentrated commercial mortgages
source: Figure 4
basis: published
lookup: {global: 2%, country: 5%, industry: 20%}
