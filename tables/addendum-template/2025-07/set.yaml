# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Blank country addendum for RMBS
description: >
  Copy this set and replace each n/a. Then set each file's source, and its basis to published if the figures are
  Scope's. The set cannot be chosen while a required figure is n/a. Optional files are regions.yaml, a lookup of each
  region's benchmark share, and default-timing.yaml, a curve of relative default intensity by year.
status: published
effective: 2025-07-07
change_note: The building blocks of Appendix IV, left blank.
