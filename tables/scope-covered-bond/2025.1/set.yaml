# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope covered bond tables
status: published
effective: 2025-12-31
change_note: >
  No published figure changes. A debtor that the state guarantees takes a company's recovery and liquidity tier. New are
  our own settings for pass-through programmes, swaps, obligors with no region, the rating buffer, cross-checks and the
  sensitivity to the idealised tables.
based_on: scope-covered-bond@2025
effective_basis: assumed
