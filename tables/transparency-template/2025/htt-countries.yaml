# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Other spellings of countries
description: A report may give its issuer's country one way, and list it among the assets' countries another way.
source: ISO 3166-1
basis: interpreted
note: These are the standard's codes, with the European Union's EL and UK, and some other English names.
gives: text
lookup:
  AT, AUT: Austria
  AU, AUS: Australia
  BE, BEL: Belgium
  BG, BGR: Bulgaria
  BR, BRA: Brazil
  CA, CAN: Canada
  CH, CHE: Switzerland
  CY, CYP: Cyprus
  CZ, CZE, Czech Republic: Czechia
  DE, DEU: Germany
  DK, DNK: Denmark
  EE, EST: Estonia
  ES, ESP: Spain
  FI, FIN: Finland
  FR, FRA: France
  GB, GBR, UK: United Kingdom
  GR, GRC, EL: Greece
  HR, HRV: Croatia
  HU, HUN: Hungary
  IE, IRL: Ireland
  IS, ISL: Iceland
  IT, ITA: Italy
  JP, JPN: Japan
  KR, KOR, South Korea, Republic of Korea: Korea
  LI, LIE: Liechtenstein
  LT, LTU: Lithuania
  LU, LUX: Luxembourg
  LV, LVA: Latvia
  MT, MLT: Malta
  NL, NLD, The Netherlands: Netherlands
  NO, NOR: Norway
  NZ, NZL: New Zealand
  PL, POL: Poland
  PT, PRT: Portugal
  RO, ROU: Romania
  SE, SWE: Sweden
  SG, SGP: Singapore
  SI, SVN: Slovenia
  SK, SVK, Slovak Republic: Slovakia
  TR, TUR, Turkey: Türkiye
  US, USA, United States of America: United States
