# A fictional company that enters with its two profiles. A strong balance sheet lifts a weak business by one notch at most.
methodology: scope-real-estate
name: Fictional weak developer
inputs: {business_risk_profile: B, financial_risk_profile: A}
expect:
  issuer_rating: B+
  flags: [rate_exposure_not_tested]
  doubts: []
