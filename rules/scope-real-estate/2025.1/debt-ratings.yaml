# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Debt ratings
collections:
  debt:
    extends: true
    steps:
      encumbered_part:
        label: Collateral that it ties up
        formula: min(secured_claim, encumbrance_threshold * collateral_share)
        source: §9.1
        basis: published
      ceiling:
        label: Best rating within reach
        formula:
          - when: notch(investment_grade, investment_grade_notches(rank)) < within_uplift
            then: notch(investment_grade, investment_grade_notches(rank))
            basis: assumed
            note: >
              The text allows the BBB category. We hold a class to what it would have under the weakest investment-grade
              issuer, as Scope's published actions suggest, so that a downgrade never lifts it. The General Corporate Rating
              Methodology would replace this.
          - otherwise: within_uplift
        source: §7.3.2 [105]
        basis: published
      within_uplift:
        label: Best rating that the uplift allows
        formula: cap(notch(issuer_rating, greatest_uplift(rank)), best_recovery_rating)
        source: §7.3.1 [101], [102]
        basis: published
      rating_by_recovery:
        label: By recovery
        when: issuer_rating < investment_grade
        pick:
          over: rating_scale
          as: candidate
          where: >
            candidate <= ceiling
            and candidate <= notch(issuer_rating, recovery_notches(
            recovery_bbb if stress_category(candidate) == "BBB" else recovery_bb if stress_category(candidate) == "BB" else recovery_b))
        source: §7.3.1 [101], [102], §9.5
        basis: interpreted
        note: A class takes the best rating that its recovery supports under the stress of that rating's own category.
      rating:
        label: Debt rating
        formula:
          - when: issuer_rating >= investment_grade
            then: notch(issuer_rating, investment_grade_notches(rank))
            source: §7.2
          - when: is_secured or not given(rating_by_recovery) or rating_by_recovery <= issuer_rating
            then: rating_by_recovery
          - when: given(unsecured_ceiling) and unsecured_ceiling < issuer_rating
            then: issuer_rating
            basis: interpreted
            note: Table 9 limits uplift only. It never takes a class below the issuer.
          - otherwise: cap(rating_by_recovery, unsecured_ceiling)
            source: §7.3.2 [105]
        source: §7.3
        basis: published
    flags:
      non_recourse_debt_is_notched:
        when: non_recourse
        for: debt.rating
        message: Non-recourse debt is notched from the issuer like any other, though the issuer need not pay it.
        source: §7.1 [94]

inputs:
  unencumbered_asset_ratio:
    label: Unencumbered asset ratio
    type: multiple
    range: x >= 0
    better: higher
    required_step: true
    derive:
      - when: any(debt.rank == "subordinated")
        then: &ratio free_assets / (sum(debt.claim, where=not debt.is_secured) + unlisted_commitments)
        basis: interpreted
        note: The examples have only senior debt. We count subordinated debt among the unsecured positions too.
      - when: any(not debt.is_secured)
        then: *ratio
    source: §7.3.2, §9.1

steps:
  partly_unencumbered:
    label: Free part of pledged property
    description: In each pool, the room between the secured claims and the threshold of loan/value.
    formula: encumbrance_threshold * encumbered_assets - sum(debt.encumbered_part)
    source: §9.1
    basis: published
  free_assets:
    label: All unencumbered assets
    formula: unencumbered_assets + partly_unencumbered + sum(other_assets.value, where=not other_assets.restricted)
    source: §9.1
    basis: published
  unsecured_ceiling:
    label: Limit on unsecured uplift
    formula: category_top(unencumbered_ratio_bands(unencumbered_asset_ratio))
    source: Table 9
    basis: published
