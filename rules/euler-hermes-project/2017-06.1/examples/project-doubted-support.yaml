# A fictional project that claims five notches of public support, and names no public body.
methodology: euler-hermes-project
name: Dunlin Arena (fictional)
inputs:
  project_risk: slightly_elevated
  financial_risk: elevated
  public_sector_notches: 5
expect:
  standalone_rating: B-
  rating: BB+
  flags: [public_notches_without_link, public_body_not_rated]
  doubts: [public_uplift_unsupported]
