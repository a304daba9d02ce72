# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Checks on the inputs
description: Our own checks, for slips that a plausible range cannot show. They change no score.
steps:
  # The general doubt allows a given value a margin, inside which it may still cross the edge of a band.
  ratio_in_conflict:
    label: A given ratio that scores otherwise than the case's figures
    formula:
      - when: >
          stated(wault) and given(derived(wault))
          and lease_term(wault) != lease_term(derived(wault))
        then: '"wault"'
      - when: >
          stated(vacancy) and given(derived(vacancy))
          and vacancy(vacancy) != vacancy(derived(vacancy))
        then: '"vacancy"'
      - when: >
          stated(ltv) and given(derived(ltv))
          and loan_to_value(ltv) != loan_to_value(derived(ltv))
        then: '"ltv"'
      - when: >
          stated(loan_to_cost) and given(derived(loan_to_cost))
          and loan_to_value(loan_to_cost) != loan_to_value(derived(loan_to_cost))
        then: '"loan_to_cost"'
      - when: >
          stated(icr) and given(derived(icr))
          and icr_coverage(icr) != icr_coverage(derived(icr))
        then: '"icr"'
      - when: >
          stated(dscr) and given(dscr) and given(derived(dscr))
          and dscr_coverage(dscr) != dscr_coverage(derived(dscr))
        then: '"dscr"'
      - otherwise: na
    <<: &own
      source: §3
      basis: interpreted
      note: A check of our own on the inputs. It changes no score.

flags:
  ratio_conflicts:
    <<: &conflict {<<: *own, prominent: true}
    when: (given(years) or given(tenants) or given(interest_expense) or stated(debt)) and given(ratio_in_conflict)
    for: [wault, vacancy, ltv, loan_to_cost, icr, dscr]
    message: The case gives {ratio_in_conflict}, which is used, and its other figures would score differently.
  amount_conflicts:
    <<: *conflict
    when: >
      (given(years) or given(properties)) and (
      (stated(net_operating_income) and net_operating_income != derived(net_operating_income))
      or (stated(interest_expense) and interest_expense != derived(interest_expense))
      or (stated(principal) and principal != derived(principal))
      or (stated(cash_flow) and cash_flow != derived(cash_flow))
      or (stated(debt) and debt != derived(debt))
      or (stated(cash) and cash != derived(cash))
      or (stated(asset_value) and asset_value != derived(asset_value))
      or (stated(net_investment) and any(years.net_investment != 0) and net_investment != derived(net_investment)))
    for: [net_operating_income, interest_expense, principal, cash_flow, debt, cash, asset_value, net_investment]
    message: >
      The case gives an amount directly, which is used, and its years or properties give another. Remove one of the
      two.
  discount_is_ignored:
    <<: *conflict
    when: stated(ltv) and valuation_discount > 0
    for: ltv
    message: >
      The case gives ltv itself, so valuation_discount is not applied. Give the amounts, or the ratio after the
      discount.
  construction_is_ignored:
    <<: *conflict
    when: >
      not under_construction and not given(months_since_delivery) and (stated(pre_let_share) or stated(completion) or
      stated(loan_to_cost) or stated(construction_cost))
    for: under_construction
    message: >
      The case gives construction figures, which are not scored without under_construction or months_since_delivery.
  residential_ignores_leases:
    <<: *conflict
    when: residential and (stated(wault) or stated(tenant_rating))
    for: tenant_score
    message: The property is residential, so the wault or tenant_rating that the case gives is not scored.
  rent_roll_shows_more_vacancy:
    <<: *own
    when: >
      any(tenants.vacant) and not fallback(under_construction, false)
      and vacancy(sum(fallback(tenants.rent, 0), where=tenants.vacant) / sum(fallback(tenants.rent, 0))) > vacancy(vacancy)
    for: tenants.vacant
    message: The vacant units of the rent roll are in a worse category than the vacancy of {vacancy} that is scored.
  residential_with_companies:
    <<: &doubt {<<: *own, kind: doubt}
    when: >
      given(tenants) and residential and sum(tenants.passing_rent, where=tenants.rated_leases > 0)
      > most_commercial_share * max(sum(tenants.passing_rent), fallback(net_operating_income, 0))
    for: residential
    message: >
      The case is residential, so lease term and tenants' credit are not scored, yet rated tenants pay most of the
      rent.
  vacancy_too_small:
    <<: *doubt
    when: vacancy > 0 and vacancy < least_likely_vacancy and stated(vacancy)
    for: vacancy
    message: Vacancy is only {vacancy}. It may be 100 times too small, as when a fraction is given a percent sign.
  discount_too_small:
    <<: *doubt
    when: valuation_discount > 0 and valuation_discount < least_likely_share
    for: valuation_discount
    message: >
      The discount on the valuation is only {valuation_discount}. It may be 100 times too small, as when a fraction is
      given a percent sign.
  investment_counted_twice:
    <<: *conflict
    when: fallback(under_construction, false) and net_investment > 0
    for: net_investment
    message: >
      Before delivery asset_value is the value on completion, so adding {net_investment} of investment to it may count
      the works twice.

collections:
  years:
    extends: true
    steps:
      repaid:
        label: Fall in debt, in a forecast year that ends with some
        formula: max(fallback(previous(closing_debt, order=year), 0) - closing_debt, 0) if forecast and closing_debt > 0 else 0
        <<: *own
      spare_income:
        label: Income less interest
        formula: fallback(net_operating_income, 0) - fallback(interest_expense, 0)
        <<: *own
      cash_spent:
        label: Fall in cash that may have repaid debt
        formula: clamp(fallback(previous(fallback(cash, 0), order=year), 0) - cash, 0, repaid) if given(cash) else 0
        <<: *own
      means_to_repay:
        label: What the year's principal or spare income, cash and sales could repay
        formula: max(fallback(principal, 0), spare_income) + cash_spent - min(net_investment, 0) if forecast else 0
        <<: *own
      repaid_to_date:
        label: Fall in debt to date
        formula: running_sum(repaid, order=year)
        <<: *own
      means_to_date:
        label: What could be repaid to date
        formula: running_sum(means_to_repay, order=year)
        <<: *own
      # A principal above the asset value is more likely in the wrong unit, which the cross-checks doubt.
      looks_like_balloon:
        label: The year's principal ends the loan, and is far above an instalment
        formula: >
          given(principal) and given(debt) and debt == 0 and given(yearly_flow) and given(asset_value)
          and principal > least_balloon * yearly_flow and principal <= asset_value
        <<: *own
    flags:
      year_vacancy_too_small:
        <<: *doubt
        when: counts_for_vacancy and vacancy > 0 and vacancy < least_likely_vacancy
        for: years.counts_for_vacancy
        message: >
          A year's vacancy is only {vacancy}. It may be 100 times too small, as when a fraction is given a percent
          sign.
      repayment_unexplained:
        <<: *doubt
        when: >
          forecast and counts_for_ltv and not fallback(under_construction, false)
          and repaid_to_date - means_to_date > most_unexplained_repayment * (closing_debt + repaid_to_date)
        for: years.counts_for_ltv
        message: >
          Debt falls by {repaid_to_date} to {debt}, and principal, spare income, cash and sales explain only
          {means_to_date} of that. The lower debt lowers loan to value. If property is sold, give that as a negative
          net_investment.
      balloon_as_principal:
        <<: *doubt
        when: counts_for_cover and looks_like_balloon
        for: years.principal
        message: >
          Principal of {principal} ends the loan and looks like a balloon, which would lower the DSCR. Give only the
          scheduled instalment as principal. A closing debt of 0 shows that the rest is repaid.
      rent_roll_date_is_far:
        <<: *doubt
        when: >
          given(rent_roll_date) and abs(year_of(rent_roll_date) - year) > 1
          and year == fallback(min(years.year, where=fallback(years.forecast, false)), max(years.year))
        for: rent_roll_date
        message: >
          The rent roll is dated {rent_roll_date}, far from the current year of the accounts. Lease terms run from
          that day, so an early date lengthens them all.
  tenants:
    extends: true
    flags:
      vacant_unit_pays_rent:
        <<: *doubt
        when: passing_rent > 0 and given(name) and folded(name) in ["vacant", "void", "empty"]
        for: tenants.passing_rent
        message: A row called {name} counts as a tenant that pays {rent}. If the unit is empty, set vacant to true.
      term_disagrees_with_date:
        <<: *doubt
        when: >
          (given(lease_end) and given(unexpired_years) and unexpired_years - years_between(rent_roll_date, lease_end) > 1)
          or (given(break_date) and given(years_to_break) and years_to_break - years_between(rent_roll_date, break_date) > 1)
        for: tenants.firm_years
        message: A lease gives a term in years, which is used, and a date that comes more than a year sooner.
      break_after_lease_end:
        <<: *doubt
        when: passing_rent > 0 and given(years_to_next_break) and years_to_next_break > years_to_end
        for: tenants.firm_years
        message: A lease's break comes after its end, so the whole term counts. Check the break and the end of the lease.
