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
          stated(largest_asset_share) and given(derived(largest_asset_share))
          and asset_concentration(asset_mix, largest_asset_share) != asset_concentration(asset_mix, derived(largest_asset_share))
        then: '"largest_asset_share"'
      - when: >
          stated(top_tenant_share) and given(derived(top_tenant_share))
          and tenant_concentration(top_tenant_share) != tenant_concentration(derived(top_tenant_share))
        then: '"top_tenant_share"'
      - when: >
          stated(gav) and given(derived(gav))
          and portfolio_size(gav) != portfolio_size(derived(gav))
        then: '"gav"'
      - when: >
          stated(net_debt_to_ebitda) and given(derived(net_debt_to_ebitda))
          and leverage(net_debt_to_ebitda) != leverage(derived(net_debt_to_ebitda))
        then: '"net_debt_to_ebitda"'
      - when: >
          stated(interest_cover) and given(derived(interest_cover))
          and interest_coverage(interest_cover) != interest_coverage(derived(interest_cover))
        then: '"interest_cover"'
      - when: >
          stated(debt_to_gav) and given(derived(debt_to_gav))
          and capitalisation(debt_to_gav) != capitalisation(derived(debt_to_gav))
        then: '"debt_to_gav"'
      - when: >
          stated(unencumbered_share) and given(derived(unencumbered_share))
          and asset_availability(unencumbered_share) != asset_availability(derived(unencumbered_share))
        then: '"unencumbered_share"'
      - otherwise: na
    <<: &own
      source: §2
      basis: interpreted
      note: A check of our own on the inputs. It changes no score.

flags:
  ratio_conflicts:
    <<: &conflict {<<: *own, prominent: true}
    when: >
      (given(years) or given(properties) or given(tenants) or given(ebitda) or stated(gross_debt) or stated(unencumbered_assets))
      and given(ratio_in_conflict)
    for: [wault, vacancy, largest_asset_share, top_tenant_share, gav, net_debt_to_ebitda, interest_cover, debt_to_gav,
      unencumbered_share]
    message: The case gives {ratio_in_conflict}, which is used, and its other figures would score differently.
  amount_conflicts:
    <<: *conflict
    when: >
      (given(years) or given(properties)) and (
      (stated(ebitda) and ebitda != derived(ebitda))
      or (stated(interest_expense) and interest_expense != derived(interest_expense))
      or (stated(gross_debt) and gross_debt != derived(gross_debt))
      or (stated(cash) and cash != derived(cash))
      or (stated(short_term_investments) and given(years) and short_term_investments != derived(short_term_investments))
      or (stated(unencumbered_assets) and unencumbered_assets != derived(unencumbered_assets)))
    for: [ebitda, interest_expense, gross_debt, cash, short_term_investments, unencumbered_assets]
    message: >
      The case gives an amount directly, which is used, and its years or properties give another. Remove one of the
      two.
  net_debt_ignores_ratio:
    <<: *conflict
    when: use_net_debt and stated(debt_to_gav)
    for: capitalisation_ratio
    message: use_net_debt works from the amounts, so the debt_to_gav that the case gives is not scored.
  residential_ignores_leases:
    <<: *conflict
    when: residential and (stated(wault) or stated(tenant_rating))
    for: tenant_score
    message: The property is residential, so the wault or tenant_rating that the case gives is not scored.
  rent_roll_shows_more_vacancy:
    <<: *own
    when: >
      any(tenants.vacant)
      and vacancy(sum(fallback(tenants.rent, 0), where=tenants.vacant) / sum(fallback(tenants.rent, 0))) > vacancy(vacancy)
    for: tenants.vacant
    message: The vacant units of the rent roll are in a worse category than the vacancy of {vacancy} that is scored.
  residential_with_companies:
    <<: &doubt {<<: *own, kind: doubt}
    when: >
      given(tenants) and residential and sum(tenants.passing_rent, where=tenants.rated_leases > 0)
      > most_commercial_share * max(sum(tenants.passing_rent), usual_yield * gav)
    for: residential
    message: >
      The case is residential, so lease term and tenants' credit are not scored, yet rated tenants pay most of the
      rent.
  vacancy_too_small:
    <<: *doubt
    when: vacancy > 0 and vacancy < least_likely_vacancy and stated(vacancy)
    for: vacancy
    message: Vacancy is only {vacancy}. It may be 100 times too small, as when a fraction is given a percent sign.
  residential_with_commercial_assets:
    <<: *doubt
    when: >
      given(properties) and residential
      and sum(properties.value, where=properties.asset_class != "residential") > most_commercial_share * sum(properties.value)
    for: residential
    message: >
      The case is residential, so lease term and tenants' credit are not scored, yet most of its properties by value
      are not homes.
  properties_do_not_add_up:
    <<: *doubt
    when: >
      given(properties) and (
      (stated(gav) and abs(sum(properties.value) / gav - 1) > portfolio_mismatch)
      or (any(given(years.gav)) and abs(sum(properties.value) / max(years.gav, where=years.is_latest) - 1) > portfolio_mismatch))
    message: >
      The properties add up to {sum(properties.value)}, more than {portfolio_mismatch} from the gross asset value
      given. Shares and counts that come from them need the whole portfolio, in the same unit.
  net_cash_with_debt:
    <<: *doubt
    when: >
      stated(net_debt_to_ebitda) and net_debt_to_ebitda < little_leverage and has_earnings and debt_to_gav > 0
      and debt_to_gav - min(net_debt_to_ebitda, 0) * usual_yield > most_likely_cash
      and not given(derived(net_debt_to_ebitda))
    for: net_debt_to_ebitda
    message: >
      Leverage of {net_debt_to_ebitda} scores best, yet with debt at {debt_to_gav} of the assets it needs a great deal
      of cash. Check its sign. For a loss, give a negative interest_cover.
  debt_too_small:
    <<: *doubt
    when: debt_to_gav > 0 and debt_to_gav < least_likely_share
    for: debt_to_gav
    message: >
      Debt is only {debt_to_gav} of the assets. Check the percentage, and that debt and assets are in the same unit.
  largest_asset_too_small:
    <<: *doubt
    when: >
      stated(largest_asset_share) and largest_asset_share < least_likely_share
      and largest_asset_share * gav < (least_largest_block if residential else least_largest_building)
    for: largest_asset_share
    message: >
      The largest asset's share of {largest_asset_share} makes it worth only {largest_asset_share * gav}. It may be
      100 times too small, as when a fraction is given a percent sign.
  largest_asset_too_large:
    <<: *doubt
    when: gav > very_large_gav and not given(ebitda) and largest_asset_share * gav > most_likely_building
    for: gav
    message: >
      A gross asset value of {gav} makes the largest asset worth {largest_asset_share * gav}. It may be 1,000 times
      too large.
  top_tenant_too_small:
    <<: *doubt
    when: stated(top_tenant_share) and top_tenant_share < least_likely_tenant_share and not residential
    for: top_tenant_share
    message: >
      The largest tenant pays only {top_tenant_share} of the rent. It may be 100 times too small, as when a fraction
      is given a percent sign.

collections:
  years:
    extends: true
    flags:
      year_vacancy_too_small:
        <<: *doubt
        when: counts_for_vacancy and vacancy > 0 and vacancy < least_likely_vacancy
        for: years.counts_for_vacancy
        message: >
          A year's vacancy is only {vacancy}. It may be 100 times too small, as when a fraction is given a percent
          sign.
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
