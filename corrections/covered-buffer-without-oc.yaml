# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-buffer-without-oc
title: The rating buffer ignored the OC
wrong: >-
  The buffer counted every unused notch, whether or not the OC would support the rating after a downgrade of the issuer.
  That could also put off the next full review.
moved: neither
source: Covered Bond Rating Methodology, notes 43 and 49
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [rating_buffer]
when: {rating_buffer: x > 0}
mended_in:
  versions: [scope-covered-bond@2025.1]
