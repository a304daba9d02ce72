# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-reach-after-a-downgrade
title: The rating within reach after a downgrade ignored its limits
wrong: >-
  The sensitivity to a downgrade of the issuer took no notice of country_cap, counterparty_cap or auxiliary_notches, so
  it could name a rating that no OC would give.
moved: better
source: Covered Bond Rating Methodology, §4.2.5
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [rating_kept_after_downgrade]
mended_in:
  versions: [scope-covered-bond@2025.1]
