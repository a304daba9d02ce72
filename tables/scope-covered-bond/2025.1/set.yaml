# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope covered bond tables
status: published
effective: 2025-12-31
change_note: Corrects 2025. OC that does not survive the issuer, or that the pool does not hold, gets no credit.
  Swaps go with what they hedge. The issuer's weaker view of an obligor counts. The rating buffer needs enough OC.
  Pass-through safeguards cannot lower the rating. Adds amortising, callable and match-funded bonds, and a liquidity
  line. A state is one obligor, whichever borrowers are named. A pass-through holds cash back for its swaps.
based_on: scope-covered-bond@2025
effective_basis: assumed
