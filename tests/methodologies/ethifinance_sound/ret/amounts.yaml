methodology: ethifinance-ret
name: Retail park that gives amounts (fictional)
inputs:
  under_construction: false
  residential: false
  asset_attractiveness: 5
  wault: 4.4
  tenant_rating: BB+
  top_tenant_share: 18%
  vacancy: 6%
  energy_class: D
  asset_value: 42m
  valuation_discount: 10%
  debt: 27m
  cash: 0.8m
  net_operating_income: 2.9m
  interest_expense: 1.35m
  principal: 0.9m
  cash_flow: 2.6m
