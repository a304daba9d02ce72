# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-city-standing
title: A growing village was a class A location
wrong: >-
  A market was classed by its figures alone. The first test of each classification, the city's importance, was neither
  asked for nor flagged.
moved: better
source: European Real Estate Rating Methodology, §5.1.2 [48], §9.2, §9.3
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [cities.location_class]
mended_in:
  versions: [scope-real-estate@2025.1]
