# yaml-language-server: $schema=../../../schemas/grid.schema.json
title: Shocks in each standard scenario
source: Stress scenario analysis
basis: interpreted
note: >
  The text names kinds of stress and says that they are combined, but defines no scenario. We run each shock alone,
  and two combinations. Inflation moves both ways, since it lifts costs as well as indexed rents. The sizes are inputs.
gives: boolean
row_title: Scenario
column_title: Shock
grid:
  columns:            [rent,  vacancy, tenant, rate,  inflation, cost,  capex, value, inflation_up]
  rows:
    lower_rents:      [true,  false,   false,  false, false,     false, false, false, false]
    higher_vacancy:   [false, true,    false,  false, false,     false, false, false, false]
    tenant_default:   [false, false,   true,   false, false,     false, false, false, false]
    higher_rates:     [false, false,   false,  true,  false,     false, false, false, false]
    lower_inflation:  [false, false,   false,  false, true,      false, false, false, false]
    higher_costs:     [false, false,   false,  false, false,     true,  false, false, false]
    higher_capex:     [false, false,   false,  false, false,     false, true,  false, false]
    lower_values:     [false, false,   false,  false, false,     false, false, true,  false]
    recession:        [true,  true,    true,   false, true,      false, false, true,  false]
    rates_and_costs:  [false, false,   false,  true,  false,     true,  true,  true,  false]
    higher_inflation: [false, false,   false,  false, false,     false, false, false, true]
