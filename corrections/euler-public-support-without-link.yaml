# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-public-support-without-link
title: Public support lifted a rating with no link to a public body
wrong: >-
  The methodology modifies a rating for the public sector only where a public body controls, sponsors or needs the
  project. A case that named no such link could add any number of notches, and nothing was flagged.
moved: better
source: Project Rating Methodology (Real Estate), Public sector and Modification 2
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [public_sector_notches]
when: {public_sector_notches: x > 0}
mended_in:
  versions: [euler-hermes-project@2017-06.1]
