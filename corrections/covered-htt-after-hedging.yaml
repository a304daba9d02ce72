# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-htt-after-hedging
title: The template reader swapped the bonds and not the loans
wrong: >-
  With the option hedging set to after, the bonds took their interest types after hedging and the loans theirs before
  it, which could open a gap that the issuer had hedged. Loans are swapped just enough that the gap is no wider than
  before hedging.
moved: worse
affects:
  releases: [0.1.0]
concerns:
  readers: [htt]
mended_in:
  release: 0.2.0
