# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: The range of scores
source: §2, under Table 2
basis: published
parameters:
  worst_score: {value: 7.9, label: Worst score}
  notches_per_point:
    value: 3
    label: Notches in one point of score
    source: Table 3
    basis: interpreted
    note: Scores are adjusted by notches, and a category of three notches spans one point. A notch is a third.
  score_decimals:
    value: 2
    label: Decimals to which a score is rounded
    source: Table 3
    basis: interpreted
    note: The limits under Table 3 have two decimals, so a score is rounded to two, half up, before it is mapped.
  worst_category: {value: 7, label: Worst category of diversification, source: Table 10}
