# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Monitoring
inputs:
  environment_stable:
    label: The economy and the law on enforcement have not changed materially
    type: boolean
    better: neither
    source: Appendix XIV
  issuer_support_stable:
    label: The issuer rating and governance support have not changed
    type: boolean
    better: neither
    source: Appendix XIV
  programme_stable:
    label: The pool and the bonds have not changed materially
    type: boolean
    better: neither
    source: Appendix XIV

steps:
  large_oc_buffer:
    label: OC has a large buffer
    formula: >
      given(supporting_oc) and available_oc >= monitoring_oc_multiple * supporting_oc
      and available_oc - supporting_oc >= monitoring_oc_margin
    source: Appendix XIV
    basis: published
  review_years:
    label: Years until the next full cover pool analysis
    formula:
      - when: not relies_on_pool
        then: long_review_years
      - when: rating_buffer > 0 and large_oc_buffer and environment_stable and issuer_support_stable and programme_stable
        then: long_review_years
      - otherwise: short_review_years
    source: Appendix XIV
    basis: published
