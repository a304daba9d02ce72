# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Cross-checks on the portfolio
description: No rating rests on these steps. Each is a ratio that a slip of unit or sign would throw far out of its range.
collections:
  properties:
    extends: true
    steps:
      rent_to_value: &check
        label: Rent to value
        type: percent
        when: rent > 0
        formula: rent / value
        plausible: 0.05% <= x <= 30%
        source: §5.1.2
        basis: assumed
        note: A check of ours on the case's figures. It moves no rating.
      vacancy_to_value:
        <<: *check
        label: Rental value of vacant space to value
        when: vacant_rental_value > 0
        formula: vacant_rental_value / value
        plausible: 0.003% <= x <= 30%
      vacancy_to_rent:
        <<: *check
        label: Rental value of vacant space to contracted rent
        when: vacant_rental_value > 0 and rent > 0
        formula: vacant_rental_value / rent
        plausible: x >= 0.2%
      full_rent_to_value:
        <<: *check
        label: Rent when fully let to value, where space is vacant
        when: vacant_rental_value > 0
        formula: (rent + vacant_rental_value) / value
        plausible: x >= 1%
      revenue_to_value:
        <<: *check
        label: Revenue to value
        when: stated(revenue) and revenue > 0
        formula: revenue / value
        plausible: 0.3% <= x <= 1000%
      book_to_value:
        <<: *check
        label: Book value to stated value
        when: given(book_value)
        formula: book_value / value
        plausible: 5% <= x <= 500%
      given_discount:
        <<: *check
        label: Discount for weak evidence, where there is one
        when: value_discount > 0
        formula: value_discount
        plausible: x >= 1%
      value_per_sqm:
        <<: *check
        label: Value of a square metre
        type: number
        when: area > 0
        formula: value / area
        plausible: 30 <= x <= 100k
      value_per_apartment:
        <<: *check
        label: Value of an apartment
        type: number
        when: is_residential and apartments > 0
        formula: value / apartments
        plausible: 2k <= x <= 10m
      years_until_built:
        <<: *check
        label: Years until it is built or refurbished
        type: number
        when: given(renewed_in)
        formula: renewed_in - year_of(assessment_date)
        plausible: x <= 6
  cities:
    extends: true
    steps:
      turnover_to_stock:
        <<: *check
        label: Office turnover to stock
        when: office_stock > 0 and office_turnover > 0
        formula: office_turnover / office_stock
        plausible: 0.1% <= x <= 25%
  tenants:
    extends: true
    steps:
      rent_of_each:
        <<: *check
        label: Annual rent of each tenant in the row
        type: number
        when: stands_for > 1 and rent > 0
        formula: rent / stands_for
        plausible: 1k <= x <= 50m
      rent_to_usual:
        <<: *check
        label: Rent against that of the middle row
        when: rent > 0 and business_model != "multifamily"
        formula: rent / median(tenants.rent, where=tenants.rent > 0)
        plausible: x >= 0.5%
  projects:
    extends: true
    steps:
      secured_to_rental_value:
        <<: *check
        label: Signed rent to rental value
        when: given(secured_rent)
        formula: secured_rent / rental_value
        plausible: x <= 130%
      yield_on_cost:
        <<: *check
        label: Rental value to development costs
        when: given(rental_value)
        formula: rental_value / development_costs
        plausible: 1% <= x <= 30%
      sales_to_costs:
        <<: *check
        label: Signed sales to development costs
        when: secured_sales > 0
        formula: secured_sales / development_costs
        plausible: 0.3% <= x <= 300%
      booked_share:
        <<: *check
        label: Booked share of the signed sales
        when: recognised_sales > 0 and secured_sales > 0
        formula: recognised_sales / secured_sales
        plausible: x > 0.1%
      share_to_complete:
        <<: *check
        label: Cost to complete against development costs
        when: cost_to_complete > 0
        formula: cost_to_complete / development_costs
        plausible: 0.1% < x <= 120%
      sales_to_remaining_costs:
        <<: *check
        label: Signed sales to the cost to complete
        type: multiple
        when: cost_to_complete > 0 and not given(development_costs)
        formula: secured_sales / cost_to_complete
        plausible: x <= 100
      debt_to_costs:
        <<: *check
        label: Project debt to development costs
        when: project_debt > 0
        formula: project_debt / development_costs
        plausible: 1% <= x <= 100%
      costs_to_assets:
        <<: *check
        label: Development costs to the company's assets
        when: is_developer
        formula: development_costs / reported_assets
        plausible: 0.05% <= x <= 500%

steps:
  reported_assets:
    label: Assets that the lists should fit
    description: Those of the last reported year or, with no accounts, the figure given.
    formula:
      - when: any(given(years.total_assets) and not years.is_forecast)
        then: last(years.total_assets + years.revaluation, order=years.year, where=not years.is_forecast)
      - when: any(given(years.total_assets))
        then: first(years.total_assets + years.revaluation, order=years.year)
      - {when: stated(adjusted_assets), then: adjusted_assets}
      - {when: stated(asset_value), then: asset_value}
      - otherwise: na
    source: §5.1.2 [39]
    basis: assumed
    note: A check of ours on the case's figures. It moves no rating.
  properties_to_accounts:
    <<: *check
    label: The list of properties against total assets
    when: given(properties) and given(reported_assets) and not given(holdings)
    formula: sum(properties.value) / reported_assets
    plausible: 25% <= x <= 115%
  properties_and_cash_to_accounts:
    <<: *check
    label: The list of properties and the last reported cash against total assets
    when: given(properties) and not given(holdings) and any(given(years.cash) and not years.is_forecast)
    formula: (sum(properties.value) + last(years.cash, order=years.year, where=not years.is_forecast)) / reported_assets
    plausible: x <= 115%
  asset_value_to_accounts:
    <<: *check
    label: Market value of assets as given, against total assets
    when: stated(asset_value) and not given(holdings)
    formula: asset_value / reported_assets
    plausible: 25% <= x <= 150%
  asset_value_to_properties:
    <<: *check
    label: Market value of assets as given, against the list of properties
    when: stated(asset_value) and given(properties)
    formula: asset_value / sum(properties.market_value)
    plausible: 90% <= x <= 110%
  value_per_sqm:
    <<: *check
    label: Assets for each square metre
    type: number
    when: lettable_area > 0 and (not is_residential or given(carbon_intensity))
    formula: asset_value / lettable_area
    plausible: 100 <= x <= 100k
  value_per_apartment:
    <<: *check
    label: Assets for each apartment
    type: number
    when: is_residential and apartments > 0
    formula: asset_value / apartments
    plausible: 5k <= x <= 10m
  rent_roll_to_properties:
    <<: *check
    label: The rent roll against the properties' rent
    when: not is_developer and given(tenants) and sum(properties.rent) > 0
    formula: sum(tenants.rent) / sum(properties.rent)
    plausible: 85% <= x <= 115%
  rent_roll_to_revenue:
    <<: *check
    label: The rent roll against revenue
    when: not is_developer and given(tenants)
    formula: sum(tenants.rent) / revenue
    plausible: 35% <= x <= 200%
  buyers_to_revenue:
    <<: *check
    label: A developer's buyers and tenants against revenue
    when: is_developer and given(tenants)
    formula: sum(tenants.rent) / revenue
    plausible: 10% <= x <= 1500%
  rent_to_revenue:
    <<: *check
    label: The properties' rent against revenue
    when: not is_developer and given(properties)
    formula: sum(properties.rent) / revenue
    plausible: 35% <= x <= 200%
  top_ten_to_top_three:
    <<: *check
    label: The ten largest tenants against the three largest
    description: It cannot pass ten thirds, but for rounding.
    type: multiple
    when: given(top_ten_share) and given(top_three_share) and top_three_share > 0
    formula: top_ten_share / top_three_share
    plausible: x <= 5
  tenants_paying_all:
    <<: *check
    label: Number of tenants, where the ten largest pay all the rent
    type: integer
    when: stated(tenant_count) and given(top_ten_share) and top_ten_share == 1
    formula: tenant_count
    plausible: x <= 20
  given_age:
    <<: *check
    label: Economic age as given, where it is not new
    type: number
    when: stated(economic_age) and given(economic_age) and economic_age > 0
    formula: economic_age
    plausible: x >= 0.2
