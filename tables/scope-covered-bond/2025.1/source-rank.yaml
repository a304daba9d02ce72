# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Rank of each source of a credit assessment
source: Appendix III §1
basis: published
lookup:
  rating, sovereign rating: 1
  other agencies: 2
  estimate: 3
  mapping: 4
  ranking:
    value: 3
    basis: interpreted
    note: Figure 2 does not place a ranking against the sovereign. We take it as an assessment like a credit estimate.
  sector assumption:
    value: 4
    source: Appendix IV §2.1
    basis: interpreted
    note: Figure 2 does not place a sector assumption. We take it as the weakest source.
