# A fictional programme, given as stratified buckets. The exchange rates are fictional too.
methodology: scope-covered-bond
name: Fictional Harbour Bank, mortgage covered bonds
inputs:
  issuer_rating: BBB
  segregation: true
  continued_payments: true
  eligibility_rules: true
  enhancements_survive: true
  independent_oversight: true
  statutory_provisions: true
  strong_provisions: true
  systemic_issuer: false
  systemic_product: true
  active_stakeholders: true
  complexity: low
  liquidity_protection: true
  sovereign_rating: AA
  legal_minimum_oc: 5%
  environment_stable: true
  issuer_support_stable: true
  programme_stable: true

  base_currency: EUR
  forward_rates:
    - {years: 0, rate: 2.2%}
    - {years: 10, rate: 3%}
    - {currency: CHF, years: 0, rate: 0.8%}
    - {currency: CHF, years: 10, rate: 1.5%}
  exchange_rates: covered-fictional-rates.csv

  residential_default_rate: 6%
  residential_cov: 55%
  base_decline: 5%
  volatility_adjustment: 5%
  commercial_granular: true
  commercial_default_rate: 12%
  commercial_cov: 60%
  assets:
    - {name: Homes to 40%, asset_type: residential, balance: 900m, ltv: 32%, interest: fixed, rate: 3.3%, repayment: annuity, remaining_years: 12}
    - {name: Homes to 60%, asset_type: residential, balance: 1400m, ltv: 52%, interest: floating, margin: 1.1%, repayment: annuity, remaining_years: 18}
    - {name: Homes to 80%, asset_type: residential, balance: 1300m, ltv: 71%, interest: fixed, rate: 3.7%, repayment: annuity, remaining_years: 20}
    - {name: Rented flats, asset_type: multifamily, balance: 300m, ltv: 55%, interest: floating, margin: 1.4%, repayment: linear, remaining_years: 15}
    - {name: Offices and shops, asset_type: commercial, balance: 300m, ltv: 50%, interest: floating, margin: 1.9%, repayment: bullet, remaining_years: 6}
    - {name: Deposits, asset_type: substitute, balance: 100m, debtor_type: bank}

  extension_months: 12
  bonds:
    - {name: Series 1, balance: 600m, interest: fixed, coupon: 2.4%, remaining_years: 1.5}
    - {name: Series 2, balance: 750m, interest: floating, margin: 0.3%, remaining_years: 3}
    - {name: Series 3, balance: 750m, interest: fixed, coupon: 2.9%, remaining_years: 5}
    - {name: Series 4, balance: 500m, interest: fixed, coupon: 3.1%, remaining_years: 7}
    - {name: Series 5, balance: 300m, currency: CHF, interest: fixed, coupon: 1.3%, remaining_years: 6}
    - {name: Series 6, balance: 500m, interest: fixed, coupon: 3.2%, remaining_years: 10}
  swaps:
    - name: Half of series 5
      notional: 150m
      remaining_years: 7
      pay_interest: floating
      pay_rate: 0.4%
      receive_currency: CHF
      receive_interest: fixed
      receive_rate: 1.3%
expect:
  doubts: []
