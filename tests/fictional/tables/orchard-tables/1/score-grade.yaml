title: Score to grade
source: Table 5
basis: published
scale: grades
bands:
  x < 1.5: A
  1.5 <= x <= 2.3: B
  2.3 < x <= 3: C
  x > 3: D
