# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: ESMA's interest rate types (RREL42)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Switchable, swapped and modular rates count as resetting.
lookup:
  FXRL: fixed
  FXPR, FLCF, SWIC, OBLS, MODE: resetting
  FLIF, FINX, FLFL, CAPP, FLCA, DISC: floating
  OTHR: n/a
