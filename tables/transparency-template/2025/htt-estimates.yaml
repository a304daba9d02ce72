# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: What stands in for what the template leaves open
source: Covered Bond Rating Methodology, Appendix XV
basis: assumed
note: The methodology fills gaps in data by expert opinion, and gives no rules. Line-by-line lists replace these.
parameters:
  htt_other_property_type: {value: commercial, type: text, label: Mortgages of another kind are residential or commercial}
  htt_other_interest_type: {value: floating, type: text, label: A rate of another kind is fixed or floating}
  htt_other_debtor_type: {value: company, type: text, label: Debtor type of the public debtors that the template calls others}
  htt_region_is_one_obligor: {value: true, type: boolean, label: The regional debt of a named region is owed by one obligor}
  htt_substitute_debtor_type: {value: bank, type: text, label: Debtor type of substitute assets}
  htt_substitute_margin: {value: 0%, label: Margin over the short rate that substitute assets earn}
  htt_bullets_a_year: {value: 1, type: integer, label: Bullets into which each year of a maturity bucket is split}
