# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-inversions-unflagged
title: Nothing flagged a junior note above its senior, or a tail made thin by a high base case
wrong: >-
  A cap on a senior note could leave a junior one rated above it. Raising the base case default rate under an
  unchanged distressed rate thins the far tail, and could lift a note. The corrected version flags both.
moved: neither
source: Residential Mortgage-Backed Securities Rating Methodology, sections 5.2.1 and 5.3
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [notes.model_rating]
mended_in:
  versions: [scope-rmbs@2025-07.1]
