format: 1
title: Orchards (fictional)
publisher: Nobody; this rulebook exists to test the engine
document: None
status: published
effective: 2024-01-01
tables: [orchard-tables@1]
outputs: [rating, score]
further_outputs: [loans.grade]
rated: [rating, loans.grade]
layout:
  - title: Factors
    rows: [debt_score, size_score, soil_score, score]
  - title: Rating
    path: true
    rows: [anchor, notches, rating]
  - title: Loans
    table: [loans.amount, loans.recovery, loans.grade]
