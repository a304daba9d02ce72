# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: ESMA's amortisation types (RREL35)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. An interest-only first instalment counts as an annuity.
lookup:
  FRXX, DEXX: annuity
  FIXE: linear
  BLLT: bullet
  OTHR: n/a
