# A fictional programme. Floating home loans in kroner back domestic bonds and euro benchmarks, which are swapped back to
# floating kroner. The exchange rates are fictional too.
methodology: scope-covered-bond
name: Fictional Fjord Boligkreditt, mortgage covered bonds
inputs:
  issuer_rating: BBB+
  legal_uplift: 2
  resolution_uplift: 3
  complexity: low
  liquidity_protection: true
  sovereign_rating: AAA
  legal_minimum_oc: 5%
  environment_stable: true
  issuer_support_stable: true
  programme_stable: true

  base_currency: NOK
  cut_off_date: 2025-12-31
  forward_rates:
    - {years: 0, rate: 4.1%}
    - {years: 10, rate: 3.8%}
    - {currency: EUR, years: 0, rate: 2.1%}
    - {currency: EUR, years: 10, rate: 2.9%}
  exchange_rates: covered-nordic-rates.csv

  residential_default_rate: 7%
  residential_cov: 55%
  base_decline: 5%
  volatility_adjustment: 5%
  assets:
    - {name: Homes to 50%, asset_type: residential, balance: 19bn, ltv: 38%, interest: floating, margin: 0.8%, repayment: annuity, remaining_years: 20}
    - {name: Homes to 80%, asset_type: residential, balance: 25bn, ltv: 66%, interest: floating, margin: 0.9%, repayment: annuity, remaining_years: 26}
    - {name: Fixed-rate homes, asset_type: residential, balance: 4bn, ltv: 60%, interest: fixed, rate: 4.6%, repayment: annuity, remaining_years: 22}

  extension_months: 12
  liquidity_line: 2bn
  liquidity_line_margin: 0.6%
  bonds:
    - {name: NOK 2027, balance: 8bn, interest: floating, margin: 0.4%, maturity_date: 2027-09-15}
    - {name: NOK 2029, balance: 9bn, interest: floating, margin: 0.45%, maturity_date: 2029-06-15}
    - {name: NOK 2033, balance: 5bn, interest: fixed, coupon: 4.2%, extension_margin: 0.5%, maturity_date: 2033-03-15}
    - {name: EUR 2028, balance: 10bn, currency: EUR, interest: fixed, coupon: 2.5%, extension_margin: 0.25%, maturity_date: 2028-11-20}
    - {name: EUR 2031, balance: 8bn, currency: EUR, interest: fixed, coupon: 2.9%, extension_margin: 0.3%, maturity_date: 2031-05-20}
  swaps:
    - {name: Hedge of NOK 2033, bond: NOK 2033, notional: 5bn, maturity_date: 2033-03-15, extends: true, pay_interest: floating, pay_rate: 0.5%}
    - {name: Hedge of EUR 2028, bond: EUR 2028, notional: 10bn, maturity_date: 2028-11-20, extends: true, pay_interest: floating, pay_rate: 0.55%}
    - {name: Hedge of EUR 2031, bond: EUR 2031, notional: 8bn, maturity_date: 2031-05-20, extends: true, pay_interest: floating, pay_rate: 0.6%}
    - name: Hedge of the fixed-rate homes
      repayment: balance_guaranteed
      notional: 4bn
      pay_interest: fixed
      pay_rate: 4.6%
      receive_interest: floating
      receive_rate: 0.7%
expect:
  doubts: []
