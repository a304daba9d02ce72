# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ways of writing a country
source: Table 4
basis: interpreted
note: The text lists no countries. We know Europe and the larger markets elsewhere, by name and by the codes of ISO 3166-1.
gives: text
lookup:
  AD, AND, Andorra: AD
  AE, ARE, United Arab Emirates: AE
  AL, ALB, Albania: AL
  AR, ARG, Argentina: AR
  AT, AUT, Austria, Österreich: AT
  AU, AUS, Australia: AU
  BA, BIH, Bosnia and Herzegovina: BA
  BE, BEL, Belgium, België, Belgique: BE
  BG, BGR, Bulgaria: BG
  BR, BRA, Brazil: BR
  BY, BLR, Belarus: BY
  CA, CAN, Canada: CA
  CH, CHE, Switzerland, Schweiz, Suisse: CH
  CL, CHL, Chile: CL
  CN, CHN, China: CN
  CO, COL, Colombia: CO
  CY, CYP, Cyprus: CY
  CZ, CZE, Czechia, Czech Republic, Česko: CZ
  DE, DEU, Germany, Deutschland: DE
  DK, DNK, Denmark, Danmark: DK
  EE, EST, Estonia: EE
  EG, EGY, Egypt: EG
  ES, ESP, Spain, España: ES
  FI, FIN, Finland, Suomi: FI
  FR, FRA, France: FR
  GB, GBR, United Kingdom, UK, Great Britain, England, Scotland, Wales, Northern Ireland: GB
  GE, GEO, Georgia: GE
  GG, GGY, Guernsey: GG
  GI, GIB, Gibraltar: GI
  GR, GRC, Greece, EL: GR
  HK, HKG, Hong Kong: HK
  HR, HRV, Croatia, Hrvatska: HR
  HU, HUN, Hungary, Magyarország: HU
  ID, IDN, Indonesia: ID
  IE, IRL, Ireland: IE
  IL, ISR, Israel: IL
  IM, IMN, Isle of Man: IM
  IN, IND, India: IN
  IS, ISL, Iceland: IS
  IT, ITA, Italy, Italia: IT
  JE, JEY, Jersey: JE
  JP, JPN, Japan: JP
  KR, KOR, South Korea, Korea: KR
  LI, LIE, Liechtenstein: LI
  LT, LTU, Lithuania: LT
  LU, LUX, Luxembourg: LU
  LV, LVA, Latvia: LV
  MA, MAR, Morocco: MA
  MC, MCO, Monaco: MC
  MD, MDA, Moldova: MD
  ME, MNE, Montenegro: ME
  MK, MKD, North Macedonia: MK
  MT, MLT, Malta: MT
  MX, MEX, Mexico: MX
  MY, MYS, Malaysia: MY
  NL, NLD, Netherlands, The Netherlands, Holland, Nederland: NL
  NO, NOR, Norway, Norge: NO
  NZ, NZL, New Zealand: NZ
  PE, PER, Peru: PE
  PH, PHL, Philippines: PH
  PL, POL, Poland, Polska: PL
  PT, PRT, Portugal: PT
  QA, QAT, Qatar: QA
  RO, ROU, Romania, România: RO
  RS, SRB, Serbia: RS
  RU, RUS, Russian Federation, Russia: RU
  SA, SAU, Saudi Arabia: SA
  SE, SWE, Sweden, Sverige: SE
  SG, SGP, Singapore: SG
  SI, SVN, Slovenia: SI
  SK, SVK, Slovakia, Slovak Republic: SK
  SM, SMR, San Marino: SM
  TH, THA, Thailand: TH
  TR, TUR, Türkiye, Turkey: TR
  UA, UKR, Ukraine: UA
  US, USA, United States, United States of America: US
  VN, VNM, Vietnam: VN
  ZA, ZAF, South Africa: ZA
  XK, Kosovo: XK
  otherwise: n/a
