# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Quality of the assets
inputs:
  residential:
    label: Residential
    description: >
      Homes are let without a lease term or a tenant rating to score, so those two factors drop out.
      For a mix, write false if the commercial leases matter, and score those two on them alone.
    type: boolean
    better: neither
    source: §2.1.1.2, §2.1.1.3
  asset_attractiveness:
    label: Asset attractiveness
    description: >
      A judgement, led by location. Poor transport links, a shrinking population or technical faults weaken it.
      Homes tend to the better half, data centres to the middle, and industrial sites to the weaker half.
    type: number
    range: &scores 1 <= x <= 7.9
    better: lower
    guide:
      1 to 2: Landmark buildings in the core of world cities. Rents far above the market; very stable and liquid.
      3: Prime and central in regional hubs. Rents above the market; fairly stable and liquid.
      4: Mainly prime, in larger cities, with some outlying assets. Rents and liquidity follow the market.
      5: Both central and outlying in a country's larger cities. Demand, rents and liquidity trail the market.
      6: Mainly on the edge of larger cities. Rents far behind the market; unsteady income; hard to sell.
      7: On the edge of small cities. The weakest demand; unsteady income; very hard to sell.
    source: Table 4
  wault:
    label: Weighted average unexpired lease term
    required_step: true
    type: number
    unit: years
    range: 0 <= x <= 999
    plausible: x <= 35
    better: higher
    derive: weighted_mean(tenants.firm_years, tenants.passing_rent, where=tenants.passing_rent > 0)
    source: §2.1.1.2
    basis: interpreted
    note: The text does not say what weights the leases. We use their rent, so a vacant unit has no weight.
  tenant_rating:
    label: Average rating of the main tenants
    type: rating
    better: higher
    derive: rating_scale(round(weighted_mean(tenants.rating_position, tenants.passing_rent, where=tenants.is_main)))
    source: Table 6
    basis: interpreted
    note: The text does not say how to average ratings. We weight their notches by rent; a tie goes to the weaker.
  vacancy:
    label: Vacancy
    required_step: true
    description: Rent lost on space that is ready to let, as a share of full rent. Space under works does not count.
    type: percent
    range: 0% <= x <= 100%
    plausible: x <= 50%
    better: lower
    derive: >
      (mean(years.vacancy, where=years.counts_for_vacancy and not years.forecast)
      + mean(years.vacancy, where=years.counts_for_vacancy and years.forecast)) / 2
      if any(given(years.vacancy)) else na
    source: §2.1.1.4
    basis: interpreted
    note: Past and future weigh equally, so we take half the mean of past years and half the mean of forecast years.
  energy_class:
    label: Energy class
    description: The prevailing class by energy use, not by emissions. With no certificate, estimate it with caution.
    type: choice
    choices: [A, B, C, D, E, F, G]
    ordered: true
    source: §2.1.1.5
  physical_risk_notches:
    label: Physical risk, in notches
    description: Usually -1 where climate or natural hazards are material after insurance and other protection.
    type: integer
    range: -20 <= x <= 0
    plausible: x >= -6
    better: higher
    default: 0
    source: §2.1.1.6
  linear_within_bands:
    label: Place ratios linearly within their bands
    description: A ratio then scores between its band's number and the next. The two open-ended bands stay whole.
    type: boolean
    better: false
    default: false
    source: §2, under Table 2

steps:
  band_slide:
    label: Placement within bands
    formula:
      - when: linear_within_bands
        then: 1
        basis: interpreted
        note: Scores may lie between whole numbers, and no rule is given. At the case's request, we interpolate.
      - otherwise: 0
    source: §2, under Table 2
    basis: interpreted
    note: >
      A band scores its whole number. That is the best notch of its category, so it flatters a ratio at the weak end
      of a band. Set linear_within_bands to place each ratio within its band instead.
  wault_score:
    label: Lease term
    when: not residential
    formula: lease_term(wault, slide=band_slide)
    range: *scores
    source: Table 5
    basis: published
  tenant_score:
    label: Tenants' credit
    when: not residential
    formula:
      - when: tenant_concentration_notches < 0
        then: min(tenant_standing(tenant_rating) - tenant_concentration_notches / notches_per_point, worst_score)
        source: §2.1.1.3
        <<: &stops_at_worst
          basis: interpreted
          note: The text sets no limit to an adjusted score. It stops at the worst score of the scorecard.
      - otherwise: tenant_standing(tenant_rating)
    range: *scores
    source: Table 6
    basis: published
  energy_score:
    label: Energy efficiency
    formula: energy_efficiency(energy_class)
    range: *scores
    source: Table 8
    basis: published
  vacancy_score:
    label: Vacancy
    formula: vacancy(vacancy, slide=band_slide)
    range: *scores
    source: Table 7
    basis: published
  unadjusted_asset_quality:
    label: Asset quality before physical risk
    formula:
      - when: residential
        then: reic_weights(asset_attractiveness, wault_score, tenant_score, vacancy_score, energy_score)
        basis: interpreted
        note: Lease term and tenants' credit drop out for homes. The other three weights grow in proportion.
      - otherwise: reic_weights(asset_attractiveness, wault_score, tenant_score, vacancy_score, energy_score)
    range: *scores
    source: Table 2
    basis: published
  asset_quality_score:
    label: Asset quality
    formula:
      - when: physical_risk_notches < 0
        then: min(unadjusted_asset_quality - physical_risk_notches / notches_per_point, worst_score)
        <<: *stops_at_worst
      - otherwise: unadjusted_asset_quality
    range: *scores
    source: §2.1.1.6
    basis: published
