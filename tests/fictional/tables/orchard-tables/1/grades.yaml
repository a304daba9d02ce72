title: Grades
source: §3
basis: published
scale: [A, B, C, D, E]
notching_stops_at: D
