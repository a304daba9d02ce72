# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Yearly volatility of each driver
description: Rent and value move in proportion to their level. The others move in percentage points.
source: Stress scenario analysis
basis: assumed
note: The publication gives no distributions, and these are fitted to no market. Replace them under driver_settings.
lookup: {inflation: 1%, rent: 4%, vacancy: 2%, rate: 0.75%, value: 6%}
