# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: EthiFinance real estate tables
status: published
effective: 2024-11-30
based_on: ethifinance-real-estate@2024-11
change_note: Corrects 2024-11. Without an asset value by year, debt that falls faster than earnings allow is no
  longer set against today's value. Net debt may be used on the cash of the latest balance sheet. A country's codes
  and names are one country. amount_conflicts covers short-term investments. Rated tenants among the three largest
  always count, and names are compared without capitals or spacing. The rent roll takes lease dates, breaks, vacant
  units and unrated small tenants. New further outputs give the rating on the stricter readings and each ratio by
  year, with flags for a weak year, a loss and debt above the assets. Inputs state their direction and plausible
  ranges, and cross-checks doubt raw figures that do not fit together. The general doubt about a given value, with
  ratio_conflicts, replaces crisis_denied and the flag that each ratio had. residential_ignores_leases is prominent.
  properties_do_not_add_up and net_cash_with_debt are doubts, and a plausible range replaces gav_unit_doubted. Table
  10 is a decision table with the same results, and diversification_gain sums Tables 11 and 12. The period's asset
  value and short-term investments are marked as our readings.
effective_basis: assumed
