# A fictional project that claims public support, although it has no link to the public sector.
methodology: euler-hermes-project
name: Knot Car Park (fictional)
inputs:
  project_risk: moderate
  financial_risk: moderate
  public_sector_link: none
  public_sector_notches: 1
expect:
  refusal: public_sector_link is none
