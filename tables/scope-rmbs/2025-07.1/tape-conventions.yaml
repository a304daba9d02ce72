# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: How a loan's figures are made from a tape
source: §6.2.1
basis: interpreted
note: The text accepts the regulators' templates, and does not say how their fields become a loan's characteristics.
parameters:
  days_in_a_month: {value: 30, label: Days for each month in arrears}
  ltv_of_several_properties:
    value: highest
    type: text
    label: Which loan to value counts, highest or most_valuable
  usage_of_several_properties:
    value: riskiest
    type: text
    label: Which usage counts, riskiest or most_valuable
  balloon_makes_a_bullet: {value: true, label: A loan with a balloon is a bullet loan}
  region_code_length: {value: 3, label: Characters of a NUTS code that name the region}
  placeholder_dates_until: {value: 1970-01-31, type: date, label: A date up to this one stands for no date}
  placeholder_dates_from: {value: 2099-01-01, type: date, label: A date from this one on stands for no date}
