# A fictional programme on the Danish model. Two series repay as their loans do, and short bullets fund the loans whose
# rate resets. A loan's rate is its bond's coupon and an administration margin. The issuer's capital funds the rest.
methodology: scope-covered-bond
name: Fictional Sound Realkredit, match-funded bonds
inputs:
  issuer_rating: BBB+
  legal_uplift: 2
  resolution_uplift: 3
  complexity: low
  liquidity_protection: true
  sovereign_rating: AAA
  legal_minimum_oc: 2%
  environment_stable: true
  issuer_support_stable: true
  programme_stable: true

  base_currency: DKK
  forward_rates:
    - {years: 0, rate: 2%}
    - {years: 10, rate: 2.8%}

  residential_default_rate: 8%
  residential_cov: 55%
  base_decline: 5%
  assets:
    - {name: Fixed-rate loans, funded_by: 4% callable, asset_type: residential, balance: 30bn, ltv: 66%, interest: fixed, rate: 4.6%, repayment: annuity, remaining_years: 28}
    - {name: Floating-rate loans, funded_by: Floater, asset_type: residential, balance: 12bn, ltv: 60%, interest: floating, margin: 1.1%, repayment: annuity, remaining_years: 24}
    - {name: Loans that reset, asset_type: residential, balance: 10bn, ltv: 62%, interest: fixed, rate: 3.2%, reset_years: 3, margin: 1.1%, repayment: annuity, remaining_years: 25}
    - {name: Loans funded by capital, asset_type: residential, balance: 4bn, ltv: 60%, interest: floating, margin: 1.1%, repayment: annuity, remaining_years: 20}

  bonds:
    - {name: 4% callable, repayment: match_funded, balance: 30bn, interest: fixed, coupon: 4%}
    - {name: Floater, repayment: match_funded, balance: 12bn, interest: floating, margin: 0.3%}
    - {name: Three-year bullet, balance: 10bn, interest: fixed, coupon: 2.4%, remaining_years: 3, extension_months: 12, extension_margin: 0.5%}
expect:
  doubts: []
