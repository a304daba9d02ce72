# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Country and counterparty risk
inputs:
  country: {label: Issuer's country, description: Spell it as the assets do., type: text, source: Appendix XII}
  sovereign_rating:
    label: Sovereign rating of the issuer's country
    description: A cover pool analysis needs it.
    type: rating
    optional: true
    source: Appendix XII
  euro_area: {label: The issuer is in the euro area, type: boolean, better: true, source: Appendix XII}
  country_cap:
    label: Limit for country risk
    description: The best rating that the pool may support, given transfer, convertibility and institutional risk.
    type: rating
    optional: true
    source: Appendix XII
  foreign_currency_ceiling:
    label: Sovereign's foreign-currency rating
    description: Give it to cap the rating of foreign-currency bonds, where capital controls are a risk.
    type: rating
    optional: true
    source: Appendix XII
  offshore_reserves:
    label: Foreign-currency reserves are beyond capital controls
    description: The programme holds enough of them, abroad, to repay its foreign-currency bonds.
    type: boolean
    default: false
    better: true
    source: Appendix XII
  counterparty_cap:
    label: Limit for counterparty risk
    description: The rating of a counterparty to which the bonds are linked, because the remedies are ineffective.
    type: rating
    optional: true
    source: Appendix XIII
  counterparties_shielded:
    label: Counterparty risk is remedied as in a securitisation
    type: boolean
    default: false
    better: true
    source: Appendix XIII

steps:
  after_country_risk:
    label: After country risk
    formula:
      - when: given(country_cap)
        then: cap(pool_rating, country_cap)
        basis: interpreted
        note: Country risk constrains the quantitative result, so it does not lower the governance floor.
      - otherwise: pool_rating
    source: §4.2.4, Appendix XII
    basis: published
  constrained_rating:
    label: After country and counterparty risk
    formula: cap(after_country_risk, counterparty_cap) if given(counterparty_cap) else after_country_risk
    source: Appendix XIII
    basis: published
  transfer_risk:
    label: Transfer and convertibility risk matters
    formula: sovereign_rating < lowest_investment_grade and not euro_area
    source: Appendix XII
    basis: published
  foreign_currency_rating:
    label: Rating of foreign-currency bonds
    when: given(foreign_currency_ceiling)
    formula: rating if offshore_reserves else cap(rating, foreign_currency_ceiling)
    source: Appendix XII
    basis: published

flags:
  weak_sovereign:
    when: given(sovereign_rating) and sovereign_rating < lowest_investment_grade and relies_on_pool and not given(country_cap)
    for: rating
    message: The sovereign is below investment grade, which may limit the pool's support. Set country_cap to do so.
    source: Appendix XII
  capital_controls:
    when: given(sovereign_rating) and transfer_risk and not offshore_reserves and not given(foreign_currency_ceiling)
    for: rating
    message: >
      Capital controls are a risk, so foreign-currency bonds may be capped at the sovereign's foreign-currency rating.
      Set foreign_currency_ceiling to do so.
    source: Appendix XII
  counterparty_link:
    when: >
      relies_on_pool and (issuer_rating < lowest_investment_grade or resolution_uplift == 0)
      and not counterparties_shielded and not given(counterparty_cap)
    for: rating
    message: >
      The issuer is below investment grade or has no resolution uplift, so the bonds may be linked to a counterparty.
      Set counterparty_cap to do so, or counterparties_shielded if the remedies are effective.
    source: Appendix XIII

requirements:
  ceiling_needs_transfer_risk:
    require: not given(foreign_currency_ceiling) or transfer_risk
    for: foreign_currency_rating
    message: foreign_currency_ceiling applies only under a sovereign below investment grade, outside the euro area
    source: Appendix XII
