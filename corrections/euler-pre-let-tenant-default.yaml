# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-pre-let-tenant-default
title: The default of the largest tenant missed pre-let space
wrong: >-
  Pre-let space has no rent yet, so a development had no largest tenant. Its default then took no rent, in the
  standard scenarios or in the Monte Carlo run, and the rating case was shown as a stress.
moved: better
source: Project Rating Methodology (Real Estate), Leasing risk and Stress scenario analysis
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [standard_scenarios.lost_rent, standard_events.lost_rent]
when: {passing_rent: x = 0}
mended_in:
  versions: [euler-hermes-project@2017-06.1]
