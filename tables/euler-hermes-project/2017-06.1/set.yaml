# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Euler Hermes real estate project tables
status: published
effective: 2017-06-30
change_note: 'Corrects 2017-06. The matrix and the modifications give the same ratings. A loan is refinanced at
  no less than the margin that it pays today. The default of the largest tenant reaches pre-let space, once it is
  let. Rent, costs, value and loans are reconciled with the statements. A public sector modification with no link
  is flagged, and a large or operational uplift is doubted. Our own figures that were marked published are marked
  interpreted: the latest debt, the standard errors, the event sizes, the sub-factors'' positions, the passing rent
  and all that our model projects. New optional terms, which change nothing for a case that gives none: ranks and
  figures by tranche, a debt service reserve, a works reserve, covenants with a cash sweep, drawdowns, capitalised
  interest, interest-only years, building years, and works that the owners pay for or that add value, which damage
  then also strikes. A new standard scenario raises inflation, and inflation_stress takes either sign. The break-evens
  leave out the sweep, and the break-even rate holds today''s margins. Every input has a direction, and plausible
  ranges and cross-checks doubt likely slips.'
based_on: euler-hermes-project@2017-06
