# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: ESMA's property types (RREC9)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. Part commercial use counts as commercial.
lookup:
  RHOS, RFLT, RBGL, RTHS, MULF: residential
  PCMM, BIZZ: commercial
  LAND, OTHR: n/a
