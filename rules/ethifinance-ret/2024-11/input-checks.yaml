# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Checks on the inputs
description: >
  Our own checks, which change no score. A value that the case gives is used in place of its derivation, so a conflict
  is flagged where the two would score differently.
flags:
  wault_conflicts:
    <<: &conflict
      prominent: true
      source: §3
      basis: interpreted
      note: A check of our own on the inputs. It changes no score.
    when: stated(wault) and lease_term(wault, slide=band_slide) != lease_term(derived(wault), slide=band_slide)
    for: wault
    message: The case gives wault as {wault}, which is used. Its other figures give {derived(wault)}.
  tenant_rating_conflicts:
    <<: *conflict
    when: stated(tenant_rating) and tenant_standing(tenant_rating) != tenant_standing(derived(tenant_rating))
    for: tenant_rating
    message: The case gives tenant_rating as {tenant_rating}, which is used. Its other figures give {derived(tenant_rating)}.
  vacancy_conflicts:
    <<: *conflict
    when: stated(vacancy) and vacancy(vacancy, slide=band_slide) != vacancy(derived(vacancy), slide=band_slide)
    for: vacancy
    message: The case gives vacancy as {vacancy}, which is used. Its other figures give {derived(vacancy)}.
  main_tenant_rating_conflicts:
    <<: *conflict
    when: stated(main_tenant_rating) and main_tenant_rating != derived(main_tenant_rating)
    for: main_tenant_rating
    message: The case gives main_tenant_rating as {main_tenant_rating}, which is used. Its other figures give {derived(main_tenant_rating)}.
  ltv_conflicts:
    <<: *conflict
    when: stated(ltv) and loan_to_value(ltv, slide=band_slide) != loan_to_value(derived(ltv), slide=band_slide)
    for: ltv
    message: The case gives ltv as {ltv}, which is used. Its other figures give {derived(ltv)}.
  loan_to_cost_conflicts:
    <<: *conflict
    when: >
      stated(loan_to_cost) and loan_to_value(loan_to_cost, slide=band_slide)
      != loan_to_value(derived(loan_to_cost), slide=band_slide)
    for: loan_to_cost
    message: The case gives loan_to_cost as {loan_to_cost}, which is used. Its other figures give {derived(loan_to_cost)}.
  icr_conflicts:
    <<: *conflict
    when: stated(icr) and icr_coverage(icr, slide=band_slide) != icr_coverage(derived(icr), slide=band_slide)
    for: icr
    message: The case gives icr as {icr}, which is used. Its other figures give {derived(icr)}.
  dscr_conflicts:
    <<: *conflict
    when: stated(dscr) and dscr_coverage(dscr, slide=band_slide) != dscr_coverage(derived(dscr), slide=band_slide)
    for: dscr
    message: The case gives dscr as {dscr}, which is used. Its other figures give {derived(dscr)}.
  amount_conflicts:
    <<: *conflict
    when: >
      (stated(net_operating_income) and net_operating_income != derived(net_operating_income))
      or (stated(interest_expense) and interest_expense != derived(interest_expense))
      or (stated(principal) and principal != derived(principal))
      or (stated(cash_flow) and cash_flow != derived(cash_flow))
      or (stated(debt) and debt != derived(debt))
      or (stated(cash) and cash != derived(cash))
      or (stated(asset_value) and asset_value != derived(asset_value))
    for: [net_operating_income, interest_expense, principal, cash_flow, debt, cash, asset_value]
    message: The case gives an amount directly, which is used, and its years or properties give another. Remove one of the two.
  discount_is_ignored:
    <<: *conflict
    when: stated(ltv) and valuation_discount > 0
    for: ltv
    message: The case gives ltv itself, so valuation_discount is not applied. Give the amounts, or the ratio after the discount.
  construction_is_ignored:
    <<: *conflict
    when: >
      not under_construction and not given(months_since_delivery)
      and (stated(pre_let_share) or stated(completion) or stated(loan_to_cost) or stated(construction_cost))
    for: under_construction
    message: The case gives construction figures, which are not scored without under_construction or months_since_delivery.
  residential_ignores_leases:
    when: residential and (stated(wault) or stated(tenant_rating))
    for: tenant_score
    message: The property is residential, so the wault or tenant_rating that the case gives is not scored.
    source: §2.1.1.2, §2.1.1.3
