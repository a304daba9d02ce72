# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Liquidity tier, by debtor type
source: Appendix V §4.1
basis: published
lookup:
  sovereign: 1
  regional, covered_bond: 2
  municipal: 3
  company: 4
  guaranteed:
    value: 4
    basis: interpreted
    note: The text places companies that a region or a municipality guarantees. One that the state guarantees goes with them.
  bank:
    value: 4
    basis: assumed
    note: Banks are assessed case by case. We take the lowest tier; a row's liquidity_premium replaces it.
