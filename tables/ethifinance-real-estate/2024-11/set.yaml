# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: EthiFinance real estate tables
status: published
effective: 2024-11-30
effective_basis: assumed
change_note: The tables of the November 2024 draft.
