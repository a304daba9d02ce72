# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: EthiFinance real estate tables
status: published
effective: 2024-11-30
based_on: ethifinance-real-estate@2024-11
change_note: Corrects 2024-11. Cover spans only the life of the debt, and loan to value only the year-ends with
  debt; a forecast with no such year-end is refused. Before delivery, loan to value takes the fully drawn loan.
  amount_conflicts covers net investment, whose mean is marked as our reading. Rated tenants among the three largest
  always count, and names are compared without capitals or spacing. The rent roll takes lease dates, breaks, vacant
  units and unrated small tenants. New further outputs give the rating on the stricter readings and each ratio by
  year, with flags for a weak year, a loss and debt above the assets. Inputs state their direction and plausible
  ranges, and cross-checks doubt raw figures that do not fit together. The general doubt about a given value, with
  ratio_conflicts, replaces the flag that each ratio had. residential_ignores_leases is prominent.
effective_basis: assumed
