# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Precision of the models
source: Appendix VII
basis: interpreted
note: The text does not say how finely its models compute. These settings are ours.
parameters:
  oc_step: {value: 0.1%, label: Step of the search for OC}
  oc_search_limit: {value: 1000%, label: Highest OC that is tried}
  smooth_integration_points: {value: 64, label: Integration points for granular pools}
  lumpy_integration_points: {value: 128, label: Integration points where a pool is simulated}
  reconciliation_tolerance: {value: 1%, label: Share by which listed bonds may miss the reported total}
  tolerated_tail_error: {value: 10%, label: Relative standard error of a tail probability above which a flag rises}
