# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Limits of our checks on the inputs
source: Financial risk
basis: interpreted
note: A limit of our own for a check on the inputs. It changes no result.
parameters:
  most_unsupported_uplift: {value: 2, label: Most notches of public support that pass without a link or a rated body, source: Modification 2}
  most_rent_to_revenue: {value: 115%, label: 'Most rent after vacancy, to revenue'}
  least_rent_to_revenue: {value: 50%, label: 'Least rent after vacancy, to revenue'}
  least_costs_to_expenses: {value: 55%, label: 'Least operating costs, to the expenses that tenants do not bear'}
  least_cost_gap: {value: 3%, label: 'Least gap in costs that is doubted, to rent'}
  most_value_to_statements: {value: 115%, label: 'Most market value, to the latest in the statements'}
  least_value_to_statements: {value: 50%, label: 'Least market value, to the latest in the statements'}
  least_loans_to_debt: {value: 88%, label: 'Least loans, to the latest debt'}
  low_yield: {value: 3%, label: A low yield on the value}
  least_trading_yield: {value: 1%, label: 'Least revenue, to the value, of a year in which the property earns'}
  least_sale: {value: 2%, label: 'Least inflow from investing, to the value, that is taken for a sale'}
  low_debt: {value: 15%, label: 'Net debt, to the value, below which cash may explain the interest'}
  strong_correlation: {value: 0.3, label: Least correlation whose sign is checked, source: Stress scenario analysis}
