# A fictional programme in a fictional country. Large obligors have a row each, and small ones are in buckets.
methodology: scope-covered-bond
name: Fictional Civic Bank, public sector covered bonds
inputs:
  issuer_rating: BBB+
  legal_uplift: 2
  resolution_uplift: 3
  complexity: moderate
  liquidity_protection: true
  country: Northland
  sovereign_rating: AA
  legal_minimum_oc: 5%
  environment_stable: true
  issuer_support_stable: true
  programme_stable: true

  base_currency: EUR
  forward_rates:
    - {years: 0, rate: 2.2%}
    - {years: 10, rate: 3%}

  municipal_notches: -3
  company_notches: -5
  assets: covered-public-sector-assets.csv
  bonds:
    - {name: Series A, balance: 400m, interest: fixed, coupon: 2.5%, remaining_years: 2}
    - {name: Series B, balance: 500m, interest: floating, margin: 0.2%, remaining_years: 4}
    - {name: Series C, balance: 500m, interest: fixed, coupon: 2.8%, remaining_years: 6}
    - {name: Series D, balance: 300m, interest: fixed, coupon: 3%, remaining_years: 9}
expect:
  doubts: []
