# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Operating profitability
inputs:
  ebitda_margin:
    label: EBITDA margin
    type: percent
    range: x <= 150%
    plausible: x <= 100%
    better: higher
    derive: ebitda / revenue
    source: Table 6
  volatility:
    label: Volatility of profitability
    description: Of the margin over time and, for a developer, of the IRR between projects.
    type: choice
    ordered: true
    optional: true
    choices:
      low: Barely moves through a cycle.
      medium: Moves with the cycle, within a clear range.
      high: Swings widely between years or projects.
    source: §5.1.2 [53], Table 6

steps:
  ebitda_margin_category:
    label: EBITDA margin
    formula: margin_bands(ebitda_margin)
    source: Table 6
    basis: published
  levered_irr_category:
    label: Levered IRR
    when: is_developer
    formula: irr_bands(levered_irr)
    source: Table 6, §5.1.2 [54]
    basis: published
  volatility_category:
    label: Volatility
    formula: volatility_levels(volatility)
    source: Table 6
    basis: published
  backlog_category:
    label: Backlog
    when: is_developer
    formula: backlog_bands(backlog)
    source: Table 6, §5.1.2 [56]
    basis: published
  margin_spread:
    label: Spread of the yearly margins
    description: It informs the judgement of volatility.
    type: percent
    formula: stdev(years.ebitda / years.revenue, where=years.revenue > 0)
    source: §5.1.2 [53]
    basis: interpreted
    note: The text names no measure of volatility. We report the standard deviation, and leave its level to judgement.
