# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Business model and industry risk
inputs:
  business_model:
    label: Business model
    description: Where most revenue comes from. It decides which metrics and thresholds apply.
    type: choice
    choices:
      commercial: Buys and holds property other than homes, for rent.
      multifamily: Buys and holds homes, for rent.
      commercial_developer: Develops or trades property other than homes.
      homebuilder: Develops or trades homes.
    source: §5.1.1 [21], [33]
  community_service:
    label: Community service property
    description: Write true to give a landlord of care homes, hospitals, schools or the like the industry risk of multifamily.
    type: boolean
    default: false
    source: §5.1.1, footnote 3
  cyclicality:
    label: Cyclicality
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [low, medium, high]
    derive: sub_sector_drivers(sub_sector, "cyclicality")
    source: §5.1.1 [33]
  entry_barriers:
    label: Entry barriers
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [low, medium, high]
    derive: sub_sector_drivers(sub_sector, "entry_barriers")
    source: §5.1.1 [33]
  substitution_risk:
    label: Substitution risk
    description: Give it only to depart from the sub-sector's level.
    type: choice
    choices: [low, medium, high]
    derive: sub_sector_drivers(sub_sector, "substitution_risk")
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
  industry_risk:
    label: Industry risk
    formula:
      - when: typical_of_sub_sector
        then: sub_sector_risk(sub_sector)
      - when: substitution_risk == "high"
        then: industry_matrix_left(cyclicality, entry_barriers)
        <<: &side_of_cell
          basis: interpreted
          note: Each cell of Table 2 holds two ratings. High substitution risk takes the left one, and any other the right.
      - otherwise: industry_matrix_right(cyclicality, entry_barriers)
        <<: *side_of_cell
    source: Table 2
    basis: published

requirements:
  community_service_is_let:
    require: not community_service or not is_developer
    for: industry_risk
    message: community_service applies to a landlord, not to a {business_model}
    source: §5.1.1, footnote 3
