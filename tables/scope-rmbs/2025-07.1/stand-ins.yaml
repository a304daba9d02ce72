# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Stand-ins for figures that the text does not give
source: §5 and §6
basis: assumed
note: The publication gives no figure. Each entry says what replaces it.
parameters:
  usual_region_penalty:
    value: 50%
    label: Region overconcentration penalty
    source: §5.2.1.2, Figure 2
    note: Figure 2 is lost from our copy. An addendum's or a case's region_penalty replaces this.
  usual_rate_rise:
    value: 6%
    label: Rise in the index at AAA
    source: §5.3.2
    note: Appendix VI of the general methodology holds the stresses. A case's rate_rise replaces this.
  usual_rate_fall:
    value: 4%
    label: Fall in the index at AAA
    source: §5.3.2
    note: Appendix VI of the general methodology holds the stresses. A case's rate_fall replaces this.
  usual_lowest_index:
    value: -1%
    label: Level at which a falling index stops
    source: §5.3.2
    note: Appendix VI of the general methodology holds the stresses. A case's lowest_index replaces this.
  usual_rate_ramp:
    value: 24
    label: Months over which the index moves
    source: §5.3.2
    note: Appendix VI of the general methodology holds the stresses. A case's rate_ramp_months replaces this.
  small_replenishment:
    value: 5%
    label: Share replenished below which a revolving period adds no loss
    source: §5.2.4
    note: The text does not say what is small. A case's revolving_loss replaces the result.
  excessive_sensitivity:
    value: 3
    label: Notches lost in a sensitivity beyond which it is flagged
    source: §6.3
    note: The text does not say what is excessive. This only raises a flag; the analyst's judgement replaces it.
  least_funded_share:
    value: 25%
    label: Size of the notes against the pool below which their units are queried
    source: §6.2.2
    note: The text checks plausibility and names no test. This only raises a flag; the analyst's check replaces it.
  past_reset_gap:
    value: 1%
    label: Gap between a loan's rate and the rate of a past reset beyond which it is doubted
    source: §6.2.2
    note: The text checks plausibility and names no test. This only raises a doubt; the analyst's check replaces it.
  index_near_zero:
    value: 0.5%
    label: Level of the index up to which other rates near zero are not doubted
    source: §6.2.2
    note: The text checks plausibility and names no test. This only raises a doubt; the analyst's check replaces it.
  most_pasted_copies:
    value: 3
    label: Equal loans of different borrowers beyond which they are taken for a model pool
    source: §6.2.2
    note: The text checks plausibility and names no test. This only raises a doubt; the analyst's check replaces it.
  unknown_ltv:
    value: 100%
    label: Least loan to value of a loan that gives none
    source: §6.2
    note: The text has no rule for missing values. A complete tape replaces this.
  thin_tail_multiple:
    value: 5x
    label: Distressed default rate, as a multiple of the mean, below which the tail is flagged as thin
    source: §5.2.1
    note: The text sets no limit, and its example is about 9. This only raises a flag; the analyst's judgement replaces it.
