# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Financial ratios
description: A ratio whose denominator is zero or less has no meaning, and is n/a.
steps: &ratios
  capital_employed: {label: Capital employed, formula: net_debt + economic_capital, source: Appendix 2, basis: published}
  ebitda_margin:
    label: EBITDA margin
    type: percent
    when: gross_revenue > 0
    formula: ebitda / gross_revenue
    source: Appendix 2
    basis: published
  roce:
    label: ROCE
    type: percent
    when: capital_employed > 0
    formula: ebit / capital_employed
    source: Appendix 2
    basis: interpreted
    note: The heading is lost in our copy. The terms below it are EBIT and capital employed, which make the return on capital employed.
  cash_flow_roi:
    label: Cash flow return on investment
    type: percent
    formula: ebitda / adjusted_assets
    source: Appendix 2
    basis: interpreted
    note: The table is damaged in our copy. We read its second column as EBITDA over adjusted total assets.
  equity_ratio:
    label: Equity ratio
    type: percent
    formula: economic_capital / adjusted_assets
    source: Appendix 2
    basis: published
  leverage:
    label: Leverage
    type: percent
    when: capital_employed > 0
    formula: net_debt / capital_employed
    source: Appendix 2
    basis: published
  ltv:
    label: Loan to value
    type: percent
    formula: net_debt / property_value
    source: Appendix 2
    basis: published
  liabilities_to_ebitda:
    label: Total liabilities to EBITDA
    type: multiple
    when: ebitda > 0
    formula: (adjusted_assets - economic_capital) / ebitda
    source: Appendix 2
    basis: interpreted
    note: The text starts from total capital, which it does not define. We take adjusted total assets.
  net_debt_to_ebitda:
    label: Net debt to EBITDA
    type: multiple
    when: ebitda > 0
    formula: net_debt / ebitda
    source: Appendix 2
    basis: published
  ebit_interest_cover:
    label: EBIT interest cover
    type: multiple
    when: interest_expense > 0
    formula: ebit / interest_expense
    source: Appendix 2
    basis: published
  ebitda_interest_cover:
    label: EBITDA interest cover
    type: multiple
    when: interest_expense > 0
    formula: ebitda / interest_expense
    source: Appendix 2
    basis: published
  dscr:
    label: DSCR
    type: multiple
    when: interest_expense + principal > 0
    formula: free_cash_flow / (interest_expense + principal)
    source: Appendix 2
    basis: published

collections:
  # The same ratios for each year. There, a name means that year's own amount.
  statements: {extends: true, steps: *ratios}

flags:
  # Between them these four read every ratio's inputs, so a gap in the statements is named and not passed over.
  operating_loss:
    when: (given(statements) or stated(ebit)) and ebit < 0
    for: financial_risk
    message: EBIT is negative through the cycle.
    source: Cash flow and earnings
    <<: &own_warning
      basis: interpreted
      note: The text has no such warning. It is ours, and changes no rating.
  negative_equity:
    when: (given(statements) or stated(economic_capital)) and equity_ratio < 0
    for: financial_risk
    message: Economic capital is negative through the cycle.
    source: Capital structure and debt coverage
    <<: *own_warning
  debt_exceeds_value:
    when: (given(statements) or stated(property_value)) and ltv > 1
    for: financial_risk
    message: Net debt exceeds the property's market value through the cycle.
    source: Capital structure and debt coverage
    <<: *own_warning
  debt_service_uncovered:
    when: (given(statements) or stated(free_cash_flow)) and dscr < 1
    for: financial_risk
    message: Free cash flow does not cover debt service through the cycle.
    source: Capital structure and debt coverage
    <<: *own_warning
  no_earnings:
    when: ebitda <= 0
    for: [liabilities_to_ebitda, net_debt_to_ebitda]
    message: EBITDA is zero or less, so debt to EBITDA has no value. Count it as the weakest.
    source: Appendix 2
    <<: *own_warning
  no_capital_employed:
    when: capital_employed <= 0
    for: [roce, leverage]
    message: Capital employed is zero or less, so ROCE and leverage have no value.
    source: Appendix 2
    <<: *own_warning
  no_interest:
    when: interest_expense == 0
    for: [ebit_interest_cover, ebitda_interest_cover]
    message: There is no interest, so interest cover has no value. Count it as the strongest if there are earnings.
    source: Appendix 2
    <<: *own_warning
