# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: covered-safeguards-raise-the-stress
title: Safeguards could lower the rating of a pass-through programme
wrong: >-
  With safeguards, the maximum uplift was the distance to AAA even where the ordinary maximum was more, which raised the
  stress at every notch. It is the greater of the two.
moved: worse
source: Covered Bond Rating Methodology, §2 and note 6
affects:
  versions: [scope-covered-bond@2025]
concerns:
  steps: [max_uplift]
when: {pass_through: true, pass_through_safeguards: true}
mended_in:
  versions: [scope-covered-bond@2025.1]
