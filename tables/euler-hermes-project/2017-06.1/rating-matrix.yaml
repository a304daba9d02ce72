# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Anchor rating by project and financial risk
source: EHR rating matrix
basis: published
scale: rating_scale
row_title: Project risk
column_title: Financial risk
grid:
  columns: [very_low, low, moderate, slightly_elevated, elevated, highly_elevated]
  rows:
    very_low:
      - value: AA+
        label: AAA / AA+
        basis: interpreted
        note: The cell holds two ratings. We take the weaker, unless the case sets top_cell_is_aaa.
      - AA
      - A-
      - BBB-
      - BB-
      - B-
    low: [AA, A+, BBB+, BB+, B+, CCC]
    moderate:
      - AA-
      - value: A
        <<: &look_alike
          basis: interpreted
          note: Our copy of the text has Cyrillic letters in this cell. We read the Latin ones that look the same.
      - BBB
      - {value: BB, <<: *look_alike}
      - {value: B, <<: *look_alike}
      - CCC-
    slightly_elevated: [{value: A, <<: *look_alike}, BBB+, BB+, BB-, B-, CC]
    highly_elevated: [BBB, BB+, BB-, {value: B, <<: *look_alike}, CCC+, {value: C, <<: *look_alike}]
