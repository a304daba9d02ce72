methodology: scope-real-estate
name: Shrike Developments (fictional)
inputs:
  business_model: commercial_developer
  business_risk_profile: B
  ebitda_margin: -24%
  ltv: 104%
  debt_to_ebitda: -19
  interest_cover: -0.4
  capex_cover: very_strong_dependence
  debt_exposed_to_rates: 100%
expect: {doubts: []}
