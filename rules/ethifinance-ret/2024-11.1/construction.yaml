# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Construction
inputs:
  under_construction:
    label: Under construction
    type: boolean
    better: neither
    source: §3.3
  months_since_delivery:
    label: Months since delivery
    description: Give it for an asset delivered within the last year.
    type: number
    unit: months
    range: x >= 0
    plausible: x <= 600
    better: neither
    optional: true
    source: §3.3
  construction_cost:
    label: Construction cost
    type: amount
    range: x > 0
    better: higher
    source: §3.3
  loan_to_cost:
    label: Loan to construction cost
    required_step: true
    type: percent
    range: 0% <= x <= 300%
    plausible: 3% <= x <= 150%
    better: lower
    derive:
      - when: not stated(debt) and any(given(years.debt))
        then: max(years.debt, where=years.forecast) / construction_cost
        basis: interpreted
        note: A building loan is drawn in stages, so its mean would flatter. We set the highest forecast debt against the whole cost.
      - otherwise: debt / construction_cost
    source: §3.3
  pre_let_share:
    label: Share let before delivery
    type: percent
    range: 0% <= x <= 100%
    better: higher
    source: Table 22
  completion:
    label: Share of the project completed
    type: percent
    range: 0% <= x <= 100%
    better: higher
    source: Table 22
  constructors:
    label: Constructors, sponsors and partners
    type: choice
    choices:
      BBB: Internationally known, with a long and very strong record.
      BB: A sound record and name.
      B: A good record, but a short one.
      CCC: A poor record, or none.
    ordered: true
    source: Table 22
  project_complexity:
    label: Project complexity
    type: choice
    choices:
      BBB: Methods and technology proven over many years.
      BB: Methods and technology of ordinary risk.
      B: Costs are passed through, and the delivery date is fixed.
      CCC: Costs are passed through, and who bears the risk or the date is unclear.
    ordered: true
    source: Table 22
  execution_risk:
    label: Execution risk
    type: choice
    choices:
      BBB: Very low, as under a turnkey contract.
      BB: A turnkey contract of ordinary risk, or cost-plus of fairly low risk.
      B: Somewhat hard to build, by partners who have done it well before.
      CCC: Very hard to build, by partners with little such experience.
    ordered: true
    source: Table 22
  financing:
    label: Financing
    type: choice
    choices:
      BBB: All committed by first-rank backers, or held in cash.
      BB: Partly committed by first-rank backers.
      B: Partly committed by second-rank backers.
      CCC: Loosely committed by second-rank backers.
    ordered: true
    source: Table 22
  loan_administration:
    label: Loan administration
    type: choice
    choices:
      BBB: A first-rank agent with tight controls, such as inspections before each drawdown.
      BB: A first-rank agent with ordinary controls.
      B: A second-rank agent with tight controls.
      CCC: A weak agent, or a second-rank one with ordinary controls.
    ordered: true
    source: Table 22
  construction_insurance:
    label: Insurance, bonds and surety
    type: choice
    choices:
      BBB: Standard cover or better from first-rank institutions. One cell spans BBB and BB; choose BBB for robust cover.
      BB: The same cell; choose BB for cover that is only standard.
      B: Cover from second-rank institutions, or thin cover from first-rank ones.
      CCC: Thin cover from rather weak institutions.
    ordered: true
    source: Table 22

steps:
  constructors_score:
    label: Constructors, sponsors and partners
    formula: construction_class(constructors)
    range: &scores 1 <= x <= 7.9
    source: Table 22
    basis: published
  complexity_score:
    label: Project complexity
    formula: construction_class(project_complexity)
    range: *scores
    source: Table 22
    basis: published
  execution_score:
    label: Execution risk
    formula: construction_class(execution_risk)
    range: *scores
    source: Table 22
    basis: published
  financing_score:
    label: Financing
    formula: construction_class(financing)
    range: *scores
    source: Table 22
    basis: published
  loan_administration_score:
    label: Loan administration
    formula: construction_class(loan_administration)
    range: *scores
    source: Table 22
    basis: published
  insurance_score:
    label: Insurance, bonds and surety
    formula: construction_class(construction_insurance)
    range: *scores
    source: Table 22
    basis: interpreted
    note: The first cell of this row spans BBB and BB. The analyst picks either.
  completion_score:
    label: Completion
    formula: construction_class(completion_stage(completion))
    range: *scores
    source: Table 22
    basis: published
  pre_letting_score:
    label: Pre-letting
    formula: construction_class(pre_letting(pre_let_share))
    range: *scores
    source: Table 22
    basis: published
  construction_score:
    label: Construction score
    required_step: true
    when: under_construction
    formula: >
      construction_weights(constructors_score, complexity_score, execution_score, financing_score,
      loan_administration_score, insurance_score, completion_score, pre_letting_score)
    range: *scores
    source: Table 22
    basis: published
  construction_rating:
    label: Construction rating
    formula: score_rating(round(construction_score, score_decimals))
    source: Table 22
    basis: interpreted
    note: The text does not say how the construction scorecard becomes a rating. Its score goes through Table 3.

flags:
  very_weak_construction_factor:
    when: >
      under_construction and (constructors == "CCC" or project_complexity == "CCC" or execution_risk == "CCC"
      or financing == "CCC" or loan_administration == "CCC" or construction_insurance == "CCC")
    for: construction_score
    message: A construction factor is in the weakest class, which the others may not offset. See other_notches.
    source: §3.3
    basis: interpreted
    note: The text speaks of very weak criteria. We take that to be a judged factor in the CCC class.

requirements:
  delivered_or_not:
    require: not (under_construction and given(months_since_delivery))
    for: under_construction
    message: an asset under construction has no months_since_delivery
    source: §3.3
