# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: euler-inflation-stressed-one-way
title: The standard scenarios could only lower inflation
wrong: >-
  Higher inflation is the stress that hurts a project whose rents are not indexed and whose costs rise. No standard
  scenario ran it, and inflation_stress refused a positive figure.
moved: better
source: Project Rating Methodology (Real Estate), Stress scenario analysis
affects:
  versions: [euler-hermes-project@2017-06]
concerns:
  steps: [standard_scenarios.inflation_change]
when: {leases.indexation: x < 100%}
mended_in:
  versions: [euler-hermes-project@2017-06.1]
