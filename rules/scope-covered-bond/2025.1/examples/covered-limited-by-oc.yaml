# A fictional programme whose OC, and not its maximum uplift, limits the rating. A slip that flatters can lift it.
methodology: scope-covered-bond
name: Fictional Alder Savings Bank, mortgage covered bonds
inputs:
  issuer_rating: BBB
  legal_uplift: 2
  resolution_uplift: 3
  complexity: low
  liquidity_protection: true
  sovereign_rating: AAA
  legal_minimum_oc: 2%

  base_currency: EUR
  forward_rates:
    - {years: 0, rate: 2%}
    - {years: 10, rate: 2.8%}

  residential_default_rate: 9%
  residential_cov: 55%
  base_decline: 10%
  assets:
    - {name: Floating-rate homes, asset_type: residential, balance: 730m, ltv: 72%, interest: floating, margin: 0.9%, repayment: annuity, remaining_years: 20}
    - {name: Fixed-rate homes, asset_type: residential, balance: 350m, ltv: 65%, interest: fixed, rate: 3.3%, repayment: annuity, remaining_years: 16}

  bonds:
    - {name: Series 1, balance: 450m, interest: fixed, coupon: 2.6%, remaining_years: 3}
    - {name: Series 2, balance: 500m, interest: floating, margin: 0.45%, remaining_years: 6}
    - {name: Private placement, balance: 50m, interest: fixed, coupon: 3.4%, remaining_years: 9}
  swaps:
    - {name: Hedge of series 1, bond: Series 1, notional: 450m, remaining_years: 3, pay_interest: floating, pay_rate: 0.5%}
    - {name: Pool hedge, repayment: balance_guaranteed, notional: 250m, pay_interest: fixed, pay_rate: 3.3%, receive_interest: floating, receive_rate: 0.6%}
expect:
  doubts: []
