# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-small-regions
title: Regions with a token exposure counted
wrong: >-
  The regions that together held 90% of exposure counted, so several with 1% each could make a portfolio in one city
  look international. A region of over 5% could also be left out. The corrected threshold of 5% is assumed.
moved: either
source: European Real Estate Rating Methodology, §5.1.2 [42]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [regions.counts]
mended_in:
  versions: [scope-real-estate@2025.1]
