# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Share of a driver's departure from the forecast that is left a year later
source: Stress scenario analysis
basis: assumed
note: The publication gives no distributions, and these are fitted to no market. Replace them under driver_settings.
lookup: {inflation: 0.6, rent: 0.9, vacancy: 0.7, rate: 0.85, value: 0.85}
