# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: engine-plugin-conditions
title: A deal's conditions meant something else than the same formula in a step
wrong: >-
  Formulas that a plugin evaluates, such as triggers, had an evaluator of their own. A division by zero gave an
  answer there, so that b / b == 7 held when b was 0. A formula has one meaning everywhere, and a division by zero
  settles no condition.
moved: either
affects:
  releases: [0.1.0]
concerns:
  mechanisms: [plugin-conditions]
mended_in:
  release: 0.2.0
  by_refusal: true
