# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Governance support
inputs:
  issuer_rating: {label: Issuer rating, type: rating, source: §2}

  segregation:
    label: The pool is segregated
    description: The assets and their derivatives are validly set apart from the issuer's estate, or truly sold.
    type: boolean
    better: true
    source: Appendix I
  continued_payments:
    label: Payments continue after insolvency
    description: Bonds, swaps and liquidity lines run on as agreed, and nothing accelerates. Write false if only in part.
    type: boolean
    better: true
    source: Appendix I
  eligibility_rules:
    label: Eligibility and risk rules bind
    description: Binding rules keep good assets in the pool, and cover market and liquidity risk. Write false if only in part.
    type: boolean
    better: true
    source: Appendix I
  enhancements_survive:
    label: Enhancements survive insolvency
    description: Other creditors cannot reclaim voluntary OC, and the pool can still be managed. Write false if only in part.
    type: boolean
    better: true
    source: Appendix I
  independent_oversight:
    label: Oversight is independent
    description: A supervisor or a trustee checks the programme regularly. Write false if only in part.
    type: boolean
    better: true
    source: Appendix I
  legal_uplift:
    label: Legal framework, in notches
    type: integer
    range: 0 <= x <= 2
    derive:
      - when: not segregation
        then: 0
      - when: continued_payments and eligibility_rules and enhancements_survive and independent_oversight
        then: full_legal_notches
      - otherwise: partial_legal_notches
    better: higher
    source: Appendix I

  statutory_provisions:
    label: A resolution regime protects covered bonds
    description: A statute, or a practice as predictable, leaves the bonds untouched when a regulator steps in.
    type: boolean
    better: true
    source: Appendix II
  strong_provisions:
    label: The provisions are strong
    description: The order of claims is clear, and covered bonds rank at the top and cannot be bailed in.
    type: boolean
    better: true
    source: Appendix II
  systemic_issuer:
    label: The issuer is systemically important
    description: Its size, funding or backers make it likely to be resolved with the programme still running.
    type: boolean
    better: true
    source: Appendix II
  systemic_product:
    label: Covered bonds are systemically relevant
    description: Most of the country's banks issue them, and they matter to its economy and its investors.
    type: boolean
    better: true
    source: Appendix II
  active_stakeholders:
    label: Stakeholders are proactive
    description: Regulators, issuers, investors or owners can be expected to act to keep confidence in the product.
    type: boolean
    better: true
    source: Appendix II
  resolution_uplift:
    label: Resolution regime, in notches
    type: integer
    range: 0 <= x <= 4
    derive:
      - when: not statutory_provisions
        then: 0
      - otherwise: >
          resolution_factor_notches * ((1 if strong_provisions else 0) + (1 if systemic_issuer else 0)
          + (1 if systemic_product else 0) + (1 if active_stakeholders else 0))
    better: higher
    source: Appendix II

steps:
  governance_uplift:
    label: Governance support, in notches
    formula: legal_uplift + resolution_uplift
    source: §4.1
    basis: published
  rating_floor:
    label: Rating floor
    formula: notch(issuer_rating, governance_uplift)
    source: Figure 1
    basis: published
