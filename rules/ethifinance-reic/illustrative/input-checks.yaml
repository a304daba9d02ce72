# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Checks on the inputs
description: >
  Our own checks, which change no score. A value that the case gives is used in place of its derivation, so a conflict
  is flagged where the two would score differently.
flags:
  wault_conflicts:
    <<: &conflict
      prominent: true
      source: §2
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
  asset_classes_conflicts:
    <<: *conflict
    when: stated(asset_classes) and (asset_classes == 1) != (derived(asset_classes) == 1)
    for: asset_classes
    message: The case gives asset_classes as {asset_classes}, which is used. Its other figures give {derived(asset_classes)}.
  largest_asset_share_conflicts:
    <<: *conflict
    when: >
      stated(largest_asset_share) and asset_concentration(asset_mix, largest_asset_share)
      != asset_concentration(asset_mix, derived(largest_asset_share))
    for: largest_asset_share
    message: The case gives largest_asset_share as {largest_asset_share}, which is used. Its other figures give {derived(largest_asset_share)}.
  top_tenant_share_conflicts:
    <<: *conflict
    when: >
      stated(top_tenant_share) and tenant_concentration(top_tenant_share)
      != tenant_concentration(derived(top_tenant_share))
    for: top_tenant_share
    message: The case gives top_tenant_share as {top_tenant_share}, which is used. Its other figures give {derived(top_tenant_share)}.
  gav_conflicts:
    <<: *conflict
    when: stated(gav) and portfolio_size(gav, slide=band_slide) != portfolio_size(derived(gav), slide=band_slide)
    for: gav
    message: The case gives gav as {gav}, which is used. Its other figures give {derived(gav)}.
  net_debt_to_ebitda_conflicts:
    <<: *conflict
    when: >
      stated(net_debt_to_ebitda) and leverage(net_debt_to_ebitda, slide=band_slide)
      != leverage(derived(net_debt_to_ebitda), slide=band_slide)
    for: net_debt_to_ebitda
    message: The case gives net_debt_to_ebitda as {net_debt_to_ebitda}, which is used. Its other figures give {derived(net_debt_to_ebitda)}.
  interest_cover_conflicts:
    <<: *conflict
    when: >
      stated(interest_cover) and interest_coverage(interest_cover, slide=band_slide)
      != interest_coverage(derived(interest_cover), slide=band_slide)
    for: interest_cover
    message: The case gives interest_cover as {interest_cover}, which is used. Its other figures give {derived(interest_cover)}.
  debt_to_gav_conflicts:
    <<: *conflict
    when: >
      stated(debt_to_gav) and capitalisation(debt_to_gav, slide=band_slide)
      != capitalisation(derived(debt_to_gav), slide=band_slide)
    for: debt_to_gav
    message: The case gives debt_to_gav as {debt_to_gav}, which is used. Its other figures give {derived(debt_to_gav)}.
  unencumbered_share_conflicts:
    <<: *conflict
    when: >
      stated(unencumbered_share) and asset_availability(unencumbered_share, slide=band_slide)
      != asset_availability(derived(unencumbered_share), slide=band_slide)
    for: unencumbered_share
    message: The case gives unencumbered_share as {unencumbered_share}, which is used. Its other figures give {derived(unencumbered_share)}.
  amount_conflicts:
    <<: *conflict
    when: >
      (stated(ebitda) and ebitda != derived(ebitda))
      or (stated(interest_expense) and interest_expense != derived(interest_expense))
      or (stated(gross_debt) and gross_debt != derived(gross_debt))
      or (stated(cash) and cash != derived(cash))
      or (stated(unencumbered_assets) and unencumbered_assets != derived(unencumbered_assets))
    for: [ebitda, interest_expense, gross_debt, cash, unencumbered_assets]
    message: The case gives an amount directly, which is used, and its years or properties give another. Remove one of the two.
  properties_do_not_add_up:
    <<: *conflict
    when: >
      (stated(gav) and abs(sum(properties.value) / gav - 1) > portfolio_mismatch)
      or (any(given(years.gav)) and abs(sum(properties.value)
      / last(years.gav, order=years.year, where=not years.forecast) - 1) > portfolio_mismatch)
    for: properties.value
    message: >
      The properties add up to {sum(properties.value)}, more than {portfolio_mismatch} from the gross asset value given.
      Shares and counts that come from them need the whole portfolio.
  gav_unit_doubted:
    <<: *conflict
    when: gav < smallest_likely_gav
    for: scale_score
    message: The gross asset value is only {gav}. Amounts are in euros, not thousands or millions; write 2.4bn or 2400m.
  net_cash_with_debt:
    <<: *conflict
    when: >
      stated(net_debt_to_ebitda) and net_debt_to_ebitda < 0 and has_earnings and not given(derived(net_debt_to_ebitda))
      and debt_to_gav > 0
    for: net_debt_to_ebitda
    message: Leverage scores best, as net cash, though debt is {debt_to_gav} of assets. For a loss, give a negative interest_cover.
  net_debt_ignores_ratio:
    <<: *conflict
    when: use_net_debt and stated(debt_to_gav)
    for: capitalisation_ratio
    message: use_net_debt works from the amounts, so the debt_to_gav that the case gives is not scored.
  crisis_denied:
    <<: *conflict
    when: not market_crisis and derived(market_crisis)
    for: market_crisis
    message: The case gives market_crisis as false, which is used, though prices have fallen by {market_price_fall}.
  residential_ignores_leases:
    when: residential and (stated(wault) or stated(tenant_rating))
    for: tenant_score
    message: The property is residential, so the wault or tenant_rating that the case gives is not scored.
    source: §2.1.1.2, §2.1.1.3
