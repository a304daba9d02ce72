# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Business model and industry risk
inputs:
  business_model:
    label: Business model
    description: Where most revenue comes from. It decides which metrics and thresholds apply.
    type: choice
    choices: &models
      commercial: Buys and holds property other than homes, for rent.
      multifamily: Buys and holds homes, for rent.
      commercial_developer: Develops or trades property other than homes.
      homebuilder: Develops or trades homes.
    better: neither
    source: §5.1.1 [21], [33]
  second_business_model:
    label: Second business
    description: For a mixed company, such as a landlord that also develops. Give its share too.
    type: choice
    choices: *models
    optional: true
    better: neither
    source: §3 [9]
  second_business_share:
    label: Share of the second business
    description: By revenue or, for development to hold, by assets.
    type: percent
    range: 0% < x <= 50%
    plausible: 1% <= x <= 50%
    better: neither
    source: §3 [9]
  community_service:
    label: Community service property
    description: Write true to give a landlord of care homes, hospitals, schools or the like the industry risk of multifamily.
    type: boolean
    better: true
    default: false
    source: §5.1.1, footnote 3
  cyclicality:
    label: Cyclicality
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [low, medium, high]
    derive: sub_sector_drivers(sub_sector, "cyclicality")
    ordered: true
    replaceable: true
    source: §5.1.1 [33]
  entry_barriers:
    label: Entry barriers
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [high, medium, low]
    derive: sub_sector_drivers(sub_sector, "entry_barriers")
    ordered: true
    replaceable: true
    source: §5.1.1 [33]
  substitution_risk:
    label: Substitution risk
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [low, medium, high]
    derive: sub_sector_drivers(sub_sector, "substitution_risk")
    ordered: true
    replaceable: true
    source: §5.1.1 [33]

steps:
  is_developer:
    label: Develops or trades
    formula: business_model in ["commercial_developer", "homebuilder"]
    source: §5.1.1 [21]
    basis: published
  is_residential:
    label: Deals in homes
    formula: business_model in ["multifamily", "homebuilder"]
    source: §5.1.1 [21]
    basis: published
  sub_sector:
    label: Sub-sector
    formula: '"multifamily" if community_service else business_model'
    source: §5.1.1 [33], footnote 3
    basis: published
  typical_of_sub_sector:
    label: The drivers are the sub-sector's own
    formula: >
      cyclicality == sub_sector_drivers(sub_sector, "cyclicality")
      and entry_barriers == sub_sector_drivers(sub_sector, "entry_barriers")
      and substitution_risk == sub_sector_drivers(sub_sector, "substitution_risk")
    source: §5.1.1 [33]
    basis: published
  lets_property:
    label: Has a let portfolio
    formula: not is_developer or (given(second_business_model) and second_business_model in ["commercial", "multifamily"])
    source: §3 [9]
    basis: published
  industry_risk:
    label: Industry risk
    formula:
      - when: given(second_business_model)
        then: >
          rating_scale(round(blend(position(main_industry_risk), 1 - second_business_share,
          position(sub_sector_risk(second_business_model)), second_business_share)))
        source: §3 [9]
        basis: assumed
        note: >
          The text names mixed companies, and rates only pure ones. We average the two industry risks by their shares.
          Override industry_risk to replace this.
      - otherwise: main_industry_risk
    source: Table 2
    basis: published
  main_industry_risk:
    label: Industry risk of the main business
    formula:
      - when: typical_of_sub_sector
        then: sub_sector_risk(sub_sector)
      - when: business_model == "commercial_developer"
        then: industry_matrix_left(cyclicality, entry_barriers)
        source: §5.1.1, footnote 2
        basis: interpreted
        note: Footnote 2 gives a commercial developer the left rating of its usual cell. We do so in any cell.
      - when: substitution_risk == "high"
        then: industry_matrix_left(cyclicality, entry_barriers)
        <<: &side_of_cell
          basis: interpreted
          note: Each cell of Table 2 holds two ratings. High substitution risk takes the left one, and any other the right.
      - otherwise: industry_matrix_right(cyclicality, entry_barriers)
        <<: *side_of_cell
    source: Table 2
    basis: published

flags:
  developer_above_its_range:
    when: is_developer and main_industry_risk > sub_sector_risk("homebuilder")
    for: main_industry_risk
    prominent: true
    message: The drivers given put a developer's industry risk at {main_industry_risk}, above the published range for development.
    source: §5.1.1 [33]

requirements:
  second_business_is_named:
    require: given(second_business_model) or not stated(second_business_share)
    for: industry_risk
    message: second_business_share is given without second_business_model
    source: §3 [9]
  second_business_differs:
    require: not given(second_business_model) or second_business_model != business_model
    for: industry_risk
    message: second_business_model is the same as business_model; name the other business, or leave it out
    source: §3 [9]
  community_service_is_let:
    require: not community_service or not is_developer
    for: industry_risk
    message: community_service applies to a landlord, not to a {business_model}
    source: §5.1.1, footnote 3
