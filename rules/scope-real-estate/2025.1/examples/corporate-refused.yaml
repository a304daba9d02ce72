# A fictional group whose subsidiary is given more property than the whole group has.
methodology: scope-real-estate
name: Fictional group that is refused
inputs:
  issuer_rating: B+
  encumbered_assets: 0
  unencumbered_assets: 200m
  market_value_decline_b: 25%
  market_value_decline_bb: 35%
  liquidation_costs: 10%
  debt:
    - {name: Bank loan, rank: senior_unsecured, borrower: Fictional Estates, borrower_property: 250m, amount: 90m}
    - {name: Parent bond, rank: senior_unsecured, amount: 60m}
expect:
  refusal: of all property
