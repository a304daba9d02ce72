# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-refinancing-margin
title: A dear loan was refinanced at the case's lower margin
wrong: >-
  Every loan was refinanced at one margin, 2% unless the case gave another. A mezzanine loan that paid 8% over the
  reference rate then became cheap, which raised the cover and the break-evens that inform the financial risk.
moved: better
source: Project Rating Methodology (Real Estate), Capital structure and debt coverage
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [loans.refinancing_margin]
mended_in:
  versions: [euler-hermes-project@2017-06.1]
