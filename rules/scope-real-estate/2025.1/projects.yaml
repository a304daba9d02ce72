# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Development projects
collections:
  projects:
    label: Projects
    description: The pipeline, and comparable projects that the issuer has completed.
    optional: true
    unique: true
    source: §9.1
    inputs:
      name: {label: Project, type: text, source: §9.1}
      stage:
        label: Stage
        type: choice
        choices:
          completed: Finished. It counts for the IRR, and for the backlog while signed sales await recognition.
          active: Fully permitted, and work on the site has begun.
          planned: Not yet active. Only its signed sales count, in the backlog.
        better: neither
        source: §9.1, footnote 12
      purpose:
        label: Purpose
        type: choice
        choices: {sell: Built for sale., hold: Built to keep and let.}
        better: neither
        source: §9.1
      secured_rent: {label: Annual rent under signed leases, type: amount, unit: EUR, range: x >= 0, better: higher, source: §9.1}
      rental_value: {label: Estimated annual rental value, type: amount, unit: EUR, range: x > 0, better: lower, source: §9.1}
      secured_sales:
        label: Sales under contract
        description: Reservations with a deposit count.
        type: amount
        unit: EUR
        range: x >= 0
        better: higher
        source: §9.1
      recognised_sales:
        label: Sales already booked as revenue
        type: amount
        unit: EUR
        range: x >= 0
        better: lower
        source: §5.1.2, footnote 7
      cost_to_complete: {label: Cost to complete, type: amount, unit: EUR, range: x >= 0, better: lower, source: §9.1}
      development_costs: {label: Total development costs, type: amount, unit: EUR, range: x > 0, better: neither, source: §9.1}
      project_debt: {label: Total debt of the project, type: amount, unit: EUR, range: x >= 0, better: neither, source: §9.1}
      cash_flows:
        label: Cash flows to the developer
        description: One for each year from the first, after interest and the repayment of debt.
        type: list
        of: amount
        better: higher
        source: §9.1
      irr:
        label: Levered IRR
        type: percent
        range: -100% <= x <= 500%
        plausible: -100% <= x <= 120%
        better: higher
        derive: solved_irr
        source: §9.1
    steps:
      solved_irr:
        label: IRR of the cash flows
        plugin: internal_rate_of_return
        with: {outlay: development_costs - project_debt, cash_flows: cash_flows}
        source: §9.1
        basis: published
      has_its_figures:
        label: It gives what pre-letting or pre-sales need
        formula:
          - {when: not given(stage), then: false}
          - {when: stage != "active", then: true}
          - {when: not given(purpose), then: false}
          - {when: purpose == "hold", then: given(secured_rent) and given(rental_value)}
          - otherwise: given(secured_sales) and given(cost_to_complete)
        source: §9.1
        basis: published
      is_left_out:
        label: Left out of pre-letting and pre-sales
        formula:
          - when: not has_its_figures and given(business_model) and not is_developer
            then: true
            basis: interpreted
            note: The text asks these rates of developers. A landlord's project that lacks their figures is left out, and flagged.
          - otherwise: false
        source: §5.1.2 [48], §9.1
        basis: published
      is_active_to_hold:
        label: Active and to hold
        formula: not is_left_out and stage == "active" and purpose == "hold"
        source: §9.1
        basis: published
      is_active_to_sell:
        label: Active and for sale
        formula: not is_left_out and stage == "active" and purpose == "sell"
        source: §9.1
        basis: published
      rate_is_given:
        label: The case gives the rate that this project would count in
        formula:
          - {when: not given(purpose), then: stated(pre_letting_rate) and stated(pre_sale_rate)}
          - {when: purpose == "hold", then: stated(pre_letting_rate)}
          - otherwise: stated(pre_sale_rate)
        source: §9.1
        basis: published
    flags:
      project_is_not_scored:
        when: is_left_out and not rate_is_given
        for: [asset_quality_score, projects.is_left_out]
        prominent: true
        message: >
          A project lacks figures, so it is left out of asset quality, which it could weaken. Give its stage and purpose, with
          secured_rent and rental_value if it is to hold, or secured_sales and cost_to_complete if it is to sell.
        source: §9.1
    requirements:
      booked_sales_were_signed:
        require: purpose != "sell" or recognised_sales <= secured_sales
        for: projects.recognised_sales
        message: recognised_sales of {recognised_sales} exceed the secured_sales of {secured_sales}, which include them
        source: §5.1.2, footnote 7

inputs:
  pre_letting_rate:
    label: Pre-letting rate
    description: Write n/a if nothing is being built to hold.
    type: percent
    range: 0% <= x <= 200%
    plausible: 0% <= x <= 120%
    better: higher
    optional: true
    derive: >
      sum(projects.secured_rent, where=projects.is_active_to_hold) / sum(projects.rental_value, where=projects.is_active_to_hold)
      if any(projects.is_active_to_hold) else na
    source: §9.1
  pre_sale_rate:
    label: Pre-sale rate
    description: Signed sales over the cost to complete. Write n/a if nothing is being built to sell.
    type: percent
    range: 0% <= x <= 500%
    better: higher
    optional: true
    derive:
      - when: not any(projects.is_active_to_sell)
        then: na
      - when: active_sales > highest_pre_sale_rate * active_cost_to_complete
        then: highest_pre_sale_rate
      - otherwise: active_sales / active_cost_to_complete
        basis: interpreted
        note: The text does not say whether sales already booked as revenue count. We count all signed sales of active projects.
    source: §9.1
  order_backlog:
    label: Signed sales not yet booked
    type: amount
    unit: EUR
    range: x >= 0
    better: higher
    derive: sum(projects.secured_sales - projects.recognised_sales, where=projects.purpose == "sell") if given(projects) else na
    source: §5.1.2, footnote 7
  backlog:
    label: Backlog
    description: Write n/a for a company that trades and does not build.
    type: number
    unit: years
    range: 0 <= x <= 999
    plausible: 0 <= x <= 11
    better: higher
    optional: true
    derive: order_backlog / annual_sales
    source: §5.1.2 [56], footnote 7
  levered_irr:
    label: Levered IRR
    type: percent
    range: -100% <= x <= 500%
    plausible: -100% <= x <= 90%
    better: higher
    derive: weighted_mean(projects.irr, projects.development_costs, where=projects.stage != "planned") if given(projects) else na
    source: §9.1
    basis: interpreted
    note: The text names no weight. We pool completed and active projects, weighted by their development costs.

steps:
  active_sales:
    label: Sales under contract in active projects
    formula: sum(projects.secured_sales, where=projects.is_active_to_sell)
    source: §9.1
    basis: published
  active_cost_to_complete:
    label: Cost to complete active projects for sale
    formula: sum(projects.cost_to_complete, where=projects.is_active_to_sell)
    source: §9.1
    basis: published
  irr_spread:
    label: Spread of the projects' IRRs
    description: It informs the judgement of volatility.
    type: percent
    when: is_developer
    formula: sqrt(weighted_mean((projects.irr - levered_irr) ** 2, projects.development_costs, where=projects.stage != "planned"))
    source: §9.1
    basis: interpreted
    note: The text names no measure of volatility. We report the standard deviation, and leave its level to judgement.

requirements:
  pre_letting_needs_projects:
    require: stated(pre_letting_rate) or count(projects) > 0
    for: pre_letting_rate
    message: projects has no rows; list them, or give pre_letting_rate, as n/a if nothing is being built to hold
    source: §9.1
  pre_sales_need_projects:
    require: stated(pre_sale_rate) or count(projects) > 0
    for: pre_sale_rate
    message: projects has no rows; list them, or give pre_sale_rate, as n/a if nothing is being built to sell
    source: §9.1
