# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Recoveries, prepayments and fees
source: Appendix IV
basis: assumed
note: The country addenda are separate documents. The country's own figure replaces this.
parameters:
  recovery_haircut:
    value: 40%
    label: Recovery haircut
    source: Appendix II
    note: Appendix II takes a recovery of 65% to 39%. The country's own haircut replaces this.
  recovery_months: {value: 24, label: Months from default to recovery}
  low_prepayment_rate: {value: 1%, label: Low prepayment rate}
  prepayment_rate: {value: 5%, label: Medium prepayment rate}
  high_prepayment_rate: {value: 15%, label: High prepayment rate}
  senior_fee: {value: 0.3%, label: Senior fee}
  senior_fee_minimum: {value: 100k, type: amount, label: Least senior fee in a year}
