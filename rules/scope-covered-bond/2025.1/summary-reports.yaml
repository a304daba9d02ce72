# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Estimates from a summary report
description: A reader of summary reports sets these inputs, so that the result lists what it had to estimate.
inputs:
  reported_bond_balance:
    label: Bonds outstanding in the issuer's report
    description: The list of bonds is reconciled with it.
    type: amount
    range: x > 0
    optional: true
    better: neither
    source: Appendix XV
  unread_legal_oc:
    label: Why the report's legal OC was not read
    type: text
    optional: true
    source: Appendix XV

collections:
  assets:
    extends: true
    inputs:
      estimated: {label: Estimated from a summary report, type: boolean, default: false, better: neither, source: '§4.2.3, note 8'}
  bonds:
    extends: true
    inputs:
      estimated: {label: Estimated from a summary report, type: boolean, default: false, better: neither, source: '§4.2.3, note 8'}
      average_extension_months:
        label: Months by which extensions lengthen the bonds' average life
        type: integer
        range: 0 <= x <= 120
        optional: true
        better: neither
        source: Appendix XV

  report_gaps:
    label: Gaps in a summary report
    description: Each counts while the list that it concerns has estimated rows.
    default: []
    source: Appendix XV
    inputs:
      name: {label: Gap, description: A label of the table gap_effect., type: text, source: Appendix XV}
      concerns: {label: List that it concerns, type: choice, choices: [assets, bonds], better: neither, source: Appendix XV}
    steps:
      effect:
        label: Effect of our stand-in
        when: any(assets.estimated) if concerns == "assets" else any(bonds.estimated)
        formula: gap_effect(name)
        source: Appendix XV
        basis: published

  report_conflicts:
    label: Figures of a summary report that contradict each other
    description: Each is doubted while the list that it concerns has estimated rows.
    default: []
    source: Appendix XV
    inputs:
      name: {label: Field of the report, type: text, source: Appendix XV}
      message: {label: What does not fit, type: text, source: Appendix XV}
      concerns: {label: List that it concerns, type: choice, choices: [assets, bonds], better: neither, source: Appendix XV}
    flags:
      average_outside_its_buckets:
        when: any(assets.estimated) if concerns == "assets" else any(bonds.estimated)
        kind: doubt
        for: has_pool
        message: 'The report contradicts itself: {message}.'

flags:
  estimated_bonds:
    when: has_pool and relies_on_pool and any(bonds.estimated)
    for: rating
    prominent: true
    message: >
      The rating relies on bonds that are estimated from maturity buckets, which smooths their refinancing risk. List
      the real bonds.
    source: Appendix XV
  low_complexity_on_a_template:
    when: has_pool and stated(complexity) and complexity == "low" and any(assets.estimated)
    for: max_uplift
    prominent: true
    message: >
      The pool is estimated from a summary report, but the complexity low needs more detailed information than a template
      gives. Keep it only if the issuer provides that; templates alone support moderate at best.
    source: Figure 11

requirements:
  bonds_match_the_report:
    require: >
      not given(reported_bond_balance)
      or abs(sum(bonds.balance, where=not bonds.planned) / reported_bond_balance - 1) <= reconciliation_tolerance
    for: [available_oc, uplifts.bond_life]
    message: >
      the listed bonds do not add up to the {reported_bond_balance} that the report gives. List them all, in whole
      units of the base currency, or set reported_bond_balance if they have changed since
    source: Appendix XV
  legal_oc_was_read:
    require: stated(legal_minimum_oc) or not given(unread_legal_oc)
    for: legal_minimum_oc
    message: '{unread_legal_oc}. Give legal_minimum_oc in the case, as the excess of the assets over the bonds'
    source: Appendix XV
