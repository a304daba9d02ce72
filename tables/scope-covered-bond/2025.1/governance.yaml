# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Notches and rating thresholds
source: Appendices I and II
basis: published
parameters:
  full_legal_notches: {value: 2, label: Notches for a complete legal framework, source: Appendix I}
  partial_legal_notches:
    value: 1
    label: Notches for a legal framework that lacks a feature
    source: Appendix I
    basis: interpreted
    note: The text all but rules out full credit where a feature is incomplete. We give one notch if the pool is segregated.
  resolution_factor_notches: {value: 1, label: Notches for each resolution factor, source: Appendix II}
  highest_rating: {value: AAA, scale: rating_scale, label: Highest rating, source: Appendix VIII}
  lowest_notched_rating:
    value: C
    scale: rating_scale
    label: Lowest rating to which an issuer is downgraded
    source: Appendix XIV
    basis: interpreted
    note: The scale is defined in a separate document. Notching stops at C.
  lowest_investment_grade: {value: BBB-, scale: rating_scale, label: Lowest investment grade, source: 'Appendices XII and XIII'}
  full_oc_rating: {value: BBB, scale: rating_scale, label: Issuer rating from which OC counts in full, source: Appendix V §5}
  contractual_oc_rating: {value: BB, scale: rating_scale, label: Issuer rating up to which only committed OC counts, source: Appendix V §5}
  monitoring_oc_multiple: {value: 2x, label: Multiple of the supporting OC that is a large buffer, source: Appendix XIV}
  monitoring_oc_margin: {value: 10%, label: Margin over the supporting OC that is a large buffer, source: Appendix XIV}
  long_review_years: {value: 3, label: Years between full analyses of a stable pool, source: Appendix XIV}
  short_review_years: {value: 1, label: Years between full analyses otherwise, source: §4.2.6}
