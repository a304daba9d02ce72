# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-country-spellings
title: One country written in two ways counted as two
wrong: >-
  Properties in DE and in Germany made an international presence.
moved: better
source: European Real Estate Rating Methodology, Table 4
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [international]
mended_in:
  versions: [scope-real-estate@2025.1]
