# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-going-concern
title: A going concern's value passed over the secured lenders
wrong: >-
  Secured lenders had only the liquidation value of their collateral, and all that a going concern added went to the
  unsecured claims, even where every asset was charged. That flattered unsecured debt and understated secured debt.
moved: either
source: European Real Estate Rating Methodology, §7.3 [96], §7.3.1 [97]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [stresses.value_at_default]
when: {going_concern_value: x > 0}
mended_in:
  versions: [scope-real-estate@2025.1]
