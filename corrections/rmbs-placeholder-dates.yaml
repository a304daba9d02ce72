# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-placeholder-dates
title: A placeholder date on a regulator's tape was read as a real one
wrong: >-
  A default date such as 9999-12-31 or 1900-01-01 marked a sound loan as previously defaulted, and an origination date
  of that kind gave it the most seasoning. Such a date is read as none.
moved: either
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.2.1.2
affects:
  releases: [0.1.0]
concerns:
  readers: [esma, esma-xml, ecb]
mended_in:
  release: 0.2.0
