methodology: orchard
name: Hillside (fictional)
inputs:
  land_value: 2m
  soil: clay
  loans:
    - {name: Bank, amount: 600k}
    - {name: Family, amount: 360k, seniority: 2}
expect:
  score: 2
  rating: B
