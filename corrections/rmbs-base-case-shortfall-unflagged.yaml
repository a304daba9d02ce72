# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-base-case-shortfall-unflagged
title: A note that the base case does not repay raised no flag
wrong: >-
  A shortfall that falls decades ahead has a small present value. A note that lost principal even at the base case default
  rate could therefore be rated investment grade, and nothing in the result said that it would not be repaid.
moved: neither
source: Residential Mortgage-Backed Securities Rating Methodology, sections 2 and 5.3
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [notes.rating]
mended_in:
  versions: [scope-rmbs@2025-07.1]
