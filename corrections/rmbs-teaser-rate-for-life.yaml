# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-teaser-rate-for-life
title: A resetting loan kept its present rate for life
wrong: >-
  After its reset a loan paid today's rate plus the move in the index, however far that rate lay from the index and
  the loan's margin. The pool's yield could be points too high or too low, with no flag. The corrected version takes
  reversion_margin, reads it from a regulator's tape, and flags a resetting loan that lacks it.
moved: either
source: Residential Mortgage-Backed Securities Rating Methodology, sections 5.3 and 5.3.2
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [loans.fixed_months]
mended_in:
  versions: [scope-rmbs@2025-07.1]
when:
  loans.rate_type: [resetting]
