# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: EthiFinance real estate tables
status: published
effective: 2024-11-30
based_on: ethifinance-real-estate@2024-11
change_note: No published figure changes. Table 10 is a decision table with the same results. New are the ways to
  write a country, the size of a small tenant, the share from which a loan counts as drawn, and the limits of our
  own checks, which have a file of their own.
effective_basis: assumed
