# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-joint-borrowers
title: Joint borrowers on an ECB tape counted as a borrower of their own
wrong: >-
  The field AR7 may list several borrowers, the primary one first. The whole list was taken as one name, which split
  the primary borrower's exposure and hid a concentration.
moved: better
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.2.1.2
affects:
  releases: [0.1.0]
concerns:
  readers: [ecb]
mended_in:
  release: 0.2.0
