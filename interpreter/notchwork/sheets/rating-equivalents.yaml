title: Ratings as agencies print them
source: The long-term rating scales of Moody's, Morningstar DBRS, S&P Global Ratings and Fitch Ratings
basis: interpreted
note: >
  The scales are matched notch for notch, as the market usually matches them. No methodology here prints this table,
  and none says that another agency's rating may stand for its own. A record holds a copy, and replays with that.

# The table serves only a scale that has all of these, since B2 may mean something else on another.
for_scales_with: [AAA, AA+, BBB-, BB+, B-]

# Each printed rating takes the first of its equivalents that is on the scale. Case and spaces do not matter.
equivalents:
  Aa1: [AA+]
  Aa2: [AA]
  Aa3: [AA-]
  A1: [A+]
  A2: [A]
  A3: [A-]
  Baa1: [BBB+]
  Baa2: [BBB]
  Baa3: [BBB-]
  Ba1: [BB+]
  Ba2: [BB]
  Ba3: [BB-]
  B1: [B+]
  B2: [B]
  B3: [B-]
  Caa1: [CCC+, CCC]
  Caa2: [CCC]
  Caa3: [CCC-, CCC]
  Ca: [CC]
  AA (high): [AA+]
  AA (low): [AA-]
  A (high): [A+]
  A (low): [A-]
  BBB (high): [BBB+]
  BBB (low): [BBB-]
  BB (high): [BB+]
  BB (low): [BB-]
  B (high): [B+]
  B (low): [B-]
  CCC (high): [CCC+, CCC]
  CCC (low): [CCC-, CCC]
  CC (high): [CC]
  CC (low): [CC]
  C (high): [C]
  C (low): [C]
  CCC+: [CCC]
  CCC-: [CCC]
  SD: [D]
  RD: [D]

not_given: [NR, N.R., not rated, unrated, WR, WD, withdrawn]

# What agencies print beside a rating, and is no part of it. These are regular expressions, and case does not matter.
beside_a_rating:
  - '^\(P\)'
  - '\((sf|exp|p|prelim|u)\)$'
  - '[ .]?sf$'
  - '(?<=[A-D1-3+)-])(?-i:u)$'
  - '\*[+-]?$'
  - '[ /,;(]+((outlook|trend|(credit ?)?watch|review)[ :]*)?(stable|sta|positive|pos|negative|neg|developing|dev|evolving|rw[npe])( (outlook|trend|watch))?\)?$'
