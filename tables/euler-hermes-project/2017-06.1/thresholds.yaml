# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Thresholds and limits
source: Stress scenario analysis
basis: published
parameters:
  least_past_years: {value: 3, label: Fewest past years of statements for a completed property, source: Financial risk}
  slight_improvement:
    value: 1
    label: Most notches that operational strengths usually add
    source: Modification 1
    basis: interpreted
    note: The text allows a slight improvement and gives no number. We flag more than one notch.
  shortest_horizon:
    value: 10
    label: Shortest projection, in years
    basis: assumed
    note: The publication sets no horizon. Give horizon to replace it.
  debt_mismatch:
    value: 1%
    label: Difference between the loans and the balance sheet that is flagged
    basis: interpreted
    note: A check of our own on the inputs. It changes no result.
  highest_rent_change:
    value: 900%
    label: Upper limit of the search for the break-even rent
    <<: &search_limit
      basis: interpreted
      note: A limit of the search only. It changes no break-even that lies within it.
  lowest_reference_rate: {value: -10%, label: Lower limit of the search for the break-even rate, <<: *search_limit}
  highest_reference_rate: {value: 100%, label: Upper limit of the search for the break-even rate, <<: *search_limit}
