methodology: ethifinance-ret
name: Homes on a short bullet, all in thousands (fictional)
inputs:
  under_construction: false
  residential: true
  asset_attractiveness: 3
  energy_class: E
  vacancy: 2.8%
  asset_value: 58000
  years:
    - {year: 2026, forecast: true, net_operating_income: 2100, interest_expense: 1500, principal: 0, debt: 43000, cash: 600}
    - {year: 2027, forecast: true, net_operating_income: 2160, interest_expense: 1500, principal: 0, debt: 0, cash: 900}
