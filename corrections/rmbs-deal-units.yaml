# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-deal-units
title: A share in a deal's terms was taken for an amount
wrong: >-
  An amount written as a percentage, such as losses_to_date or a reserve's floor, was read as a few cents. A formula
  could compare a share with an amount, and then always or never held. Both are refused.
moved: either
affects:
  releases: [0.1.0]
concerns:
  plugins: [review_deal]
mended_in:
  release: 0.2.0
  by_refusal: true
