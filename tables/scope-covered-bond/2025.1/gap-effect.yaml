# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Stand-in for a gap in a summary report
description: The way in which each stand-in tends to move the result.
source: Appendix XV
basis: assumed
note: The text fills gaps in data by expert opinion, and gives no rules.
gives: text
lookup:
  open maturity bucket:
    value: either way
    basis: assumed
    note: >
      The last maturity bucket runs off evenly, and ends where the reported average life puts it. The real maturities
      replace this.
  hedges not counted:
    value: either way
    basis: assumed
    note: The template gives no terms of swaps, so positions are read before hedging. The case can list its swaps.
  hedges counted in full:
    value: flatters
    basis: assumed
    note: >
      Positions are read after hedging, as if every swap were free and survived the issuer. The template has no such
      column for the loans' interest types, so loans are swapped just enough that hedging does not widen the gap to the
      bonds. Listed swaps replace this.
  other currency:
    value: either way
    basis: assumed
    note: Amounts under no named currency are in the one that the case names for them.
  other interest type:
    value: either way
    basis: assumed
    note: A rate that is neither fixed nor floating is taken to float.
  other property type:
    value: conservative
    basis: assumed
    note: Mortgages that are neither residential nor commercial are taken to be commercial.
  no countries:
    value: flatters
    basis: assumed
    note: With no breakdown by country, the assets are all in the issuer's.
  no arrears:
    value: flatters
    basis: assumed
    note: With no share of non-performing loans, all the loans perform.
  average LTV:
    value: flatters
    basis: assumed
    note: With no LTV buckets, every loan takes the average LTV.
  loans as obligors:
    value: flatters
    basis: assumed
    note: The template counts loans, and each is taken to be an obligor. A sovereign or a named region is one.
  other public debtors:
    value: either way
    basis: assumed
    note: Public debtors that the template calls others are taken to be public sector companies.
  unmodelled assets:
    value: conservative
    basis: assumed
    note: Shipping and other assets have no model here, and give no cover.
  substitute assets:
    value: either way
    basis: assumed
    note: Substitute assets are one claim on a bank, which earns the reporting currency's short rate.
