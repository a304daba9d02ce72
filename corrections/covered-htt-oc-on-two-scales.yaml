# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-oc-on-two-scales
title: The template reader used two scales in the OC row
wrong: >-
  In a row written in points, a level below 2 was read as a fraction, so a commitment of 0.4% became 40%. The whole row
  settles the scale, and a level that it leaves open is refused. The rows of non-performing loans and of the ten largest
  exposures are read as a whole too.
moved: either
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
