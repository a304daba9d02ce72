# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Credit risk of public sector, substitute and concentrated assets
inputs:
  regional_notches:
    label: Regions against their sovereign, in notches
    description: From the institutional framework. It ranks the rows that have no assessment of their own.
    type: integer
    range: -19 <= x <= 0
    plausible: -9 <= x <= 0
    better: higher
    source: Appendix III §2
  municipal_notches:
    label: Municipalities against their sovereign, in notches
    type: integer
    range: -19 <= x <= 0
    plausible: -12 <= x <= 0
    better: higher
    source: Appendix III §2
  company_notches:
    label: Public sector companies against their sovereign, in notches
    type: integer
    range: -19 <= x <= 0
    plausible: -12 <= x <= 0
    better: higher
    source: Appendix III §2
  commercial_sector_rating:
    label: Credit quality of commercial borrowers
    description: A conservative assumption for the rows that have no assessment of their own.
    type: rating
    source: Appendix IV §2.1
  public_top_ten_share:
    label: Ten largest obligors' share of the public sector assets
    description: It shapes the proxy portfolio that is built from buckets.
    type: percent
    range: 0% < x <= 100%
    optional: true
    better: neither
    source: Appendix XV
  commercial_top_ten_share:
    label: Ten largest obligors' share of the commercial loans
    type: percent
    range: 0% < x <= 100%
    optional: true
    better: neither
    source: Appendix XV

  substitutes_committed:
    label: The issuer has publicly committed to a level of substitute assets
    type: boolean
    default: false
    better: neither
    source: Appendix III §3
  early_liquidity_gap:
    label: The first 180 days show a material liquidity gap
    type: boolean
    default: false
    better: neither
    source: Appendix III §3
  substitute_minimum_rating:
    label: Lowest rating that the law allows a substitute asset
    type: rating
    derive: directive_substitute_rating
    source: Appendix III §3
    basis: interpreted
    note: Unless the case says otherwise, the law is taken to follow the EU directive.

steps:
  substitute_share:
    label: Substitute assets' share of the pool
    type: percent
    formula: sum(assets.balance, where=assets.asset_type == "substitute") / sum(assets.balance)
    source: Appendix III §3
    basis: published
  substitutes_counted:
    label: Substitute assets are analysed
    formula: >
      pool_could_lift
      and (substitute_share > significant_substitute_share or substitutes_committed or early_liquidity_gap)
    source: Appendix III §3
    basis: interpreted
    note: >
      The text tests them where the rating relies on the pool, which is known only afterwards. We analyse them where the
      pool could lift the rating and one of the three conditions holds. Otherwise they give neither cash nor OC.
  substitute_number:
    label: Effective number of substitute assets
    formula: >
      1 / sum(assets.balance * assets.substitute_obligor_balance, where=assets.asset_type == "substitute")
      * sum(assets.balance, where=assets.asset_type == "substitute")
      * sum(assets.balance, where=assets.asset_type == "substitute")
    type: number
    source: Appendix III §3, note 22
    basis: published

collections:
  assets:
    extends: true
    inputs:
      obligor:
        label: Obligor
        replaceable: true
        description: Rows with the same obligor default together. So do all claims on one state, whatever they name here.
        type: text
        derive:
          - when: is_sovereign_claim
            then: country
          - otherwise: name
            basis: interpreted
            note: A row that names no obligor is taken to have its own. That flatters a pool whose obligors have several.
        source: Appendix III §1
      obligor_count:
        label: Number of obligors
        description: For a bucket. Each holds an equal part of every row with this obligor name.
        type: integer
        range: 1 <= x <= 1000000
        default: 1
        better: neither
        source: Appendix III §1
      debtor_type:
        label: Debtor type
        type: choice
        choices:
          sovereign: A state.
          guaranteed: A debtor that the state guarantees directly, without condition and for good.
          regional: A federal state, a region or a department.
          municipal: A municipality, or a body that several share.
          company: Another company that the public sector owns or guarantees.
          covered_bond: Another issuer's covered bond.
          bank: A deposit or another unsecured claim on a bank.
        better: neither
        source: Appendix III §5, Appendix V §4.1
      integrated:
        label: Highly integrated with its sovereign
        description: A region or a municipality then recovers as the sovereign does.
        type: boolean
        default: false
        better: false
        source: Appendix III §5
      region: {label: Region, type: text, optional: true, source: Appendix III §4}
      industry: {label: Industry, type: text, optional: true, source: Appendix IV §2.1}
      scope_rating: {label: Scope's rating, type: rating, optional: true, source: Appendix III §1}
      external_rating: {label: Another agency's rating, description: On Scope's scale., type: rating, optional: true, source: Appendix III §1}
      second_external_rating: {label: A second agency's rating, type: rating, optional: true, source: Appendix III §1}
      third_external_rating: {label: A third agency's rating, type: rating, optional: true, source: Appendix III §1}
      credit_estimate: {label: Credit estimate, type: rating, optional: true, source: Appendix III §1}
      mapped_rating:
        label: Mapped risk measure
        description: Such as the issuer's internal rating, on Scope's scale. It replaces any other assessment that is stronger.
        type: rating
        optional: true
        source: Appendix III §1
      stressed_recovery:
        label: Recovery at full stress
        replaceable: true
        description: For public sector and substitute assets.
        type: percent
        range: 0% <= x <= 100%
        derive:
          - when: integrated and modelled_debtor in ["regional", "municipal"]
            then: debtor_recovery("sovereign")
          - when: modelled_debtor == "sovereign"
            then: debtor_recovery("sovereign")
            basis: interpreted
            note: >
              A row of the type sovereign recovers as a state does. The text gives a debtor that the state guarantees
              the state's credit quality, but a company's recovery. List such a debtor as guaranteed.
          - otherwise: debtor_recovery(modelled_debtor)
        plausible: 10% <= x <= 100%
        better: higher
        source: Appendix III §5, §6
    steps:
      is_sovereign_claim:
        label: Claim on a sovereign
        formula: not is_mortgage and counted and debtor_type in ["sovereign", "guaranteed"]
        source: Appendix III §5
        basis: published
      modelled_obligor:
        label: Obligor in the model
        formula:
          - when: is_sovereign_claim
            then: country
            basis: interpreted
            note: A state is one obligor, however many rows it owes or guarantees, and whichever borrowers they name.
          - otherwise: obligor
        source: Appendix III §1, §2
        basis: published
      substitute_obligor_balance:
        label: Substitute assets of one obligor
        formula: group_sum(balance / obligor_count if asset_type == "substitute" else 0, by=modelled_obligor)
        source: Appendix III §3, note 22
        basis: interpreted
        note: The effective number is that of obligors, since the claims on one default together.
      obligor_balance:
        label: Balance of one obligor
        formula: group_sum(balance / obligor_count, by=modelled_obligor)
        source: Figure 2
        basis: published
      obligor_share:
        label: Obligor's share of the pool
        type: percent
        formula: obligor_balance / sum(balance)
        source: Figure 2
        basis: published
      in_single_exposure:
        label: Taken as part of one claim on a bank
        formula: asset_type == "substitute" and substitute_number <= diverse_substitute_number
        source: Appendix III §3
        basis: published
      modelled_debtor:
        label: Debtor type in the model
        formula:
          - when: in_single_exposure
            then: '"bank"'
            basis: interpreted
            note: The single claim on a financial institution recovers as an unsecured deposit, and is repaid at its end.
          - otherwise: debtor_type
        source: Appendix III §3
        basis: published
      agency_rating:
        label: Rating from other agencies
        description: The second best of several, or the only one.
        formula:
          - when: given(external_rating) and given(second_external_rating) and given(third_external_rating)
            then: >
              best(worst(external_rating, second_external_rating), worst(external_rating, third_external_rating),
              worst(second_external_rating, third_external_rating))
          - {when: given(external_rating) and given(second_external_rating), then: 'worst(external_rating, second_external_rating)'}
          - {when: given(external_rating) and given(third_external_rating), then: 'worst(external_rating, third_external_rating)'}
          - when: given(second_external_rating) and given(third_external_rating)
            then: worst(second_external_rating, third_external_rating)
          - {when: given(external_rating), then: external_rating}
          - {when: given(second_external_rating), then: second_external_rating}
          - {when: given(third_external_rating), then: third_external_rating}
          - otherwise: na
        source: Appendix III §1
        basis: published
      can_be_ranked:
        label: The case ranks its debtor type against the sovereign
        formula: >
          not is_mortgage and ((debtor_type == "regional" and stated(regional_notches))
          or (debtor_type == "municipal" and stated(municipal_notches)) or (debtor_type == "company" and stated(company_notches)))
        source: Appendix III §2
        basis: published
      assessment_source:
        label: Source of the assessment
        type: text
        formula:
          - {when: given(scope_rating), then: '"rating"'}
          - {when: is_sovereign_claim, then: '"sovereign rating"'}
          - {when: given(agency_rating), then: '"other agencies"'}
          - {when: given(credit_estimate), then: '"estimate"'}
          - when: given(mapped_rating) and source_rank("mapping") > weakest_source(obligor_share) and can_be_ranked
            then: '"ranking"'
            basis: interpreted
            note: An obligor that is too large for a mapping keeps its ranking, and the mapping can only weaken that.
          - {when: given(mapped_rating), then: '"mapping"'}
          - {when: is_mortgage, then: '"sector assumption"'}
          - otherwise: '"ranking"'
        source: Appendix III §1
        basis: published
      own_assessment:
        label: Assessment from that source
        formula:
          - {when: assessment_source == "rating", then: scope_rating}
          - {when: assessment_source == "sovereign rating", then: sovereign_rating}
          - {when: assessment_source == "other agencies", then: agency_rating}
          - {when: assessment_source == "estimate", then: credit_estimate}
          - {when: assessment_source == "sector assumption", then: commercial_sector_rating}
          - {when: 'assessment_source == "mapping" or debtor_type in ["covered_bond", "bank"]', then: mapped_rating}
          - {when: debtor_type == "regional", then: 'notch(sovereign_rating, regional_notches)'}
          - {when: debtor_type == "municipal", then: 'notch(sovereign_rating, municipal_notches)'}
          - otherwise: notch(sovereign_rating, company_notches)
        source: Appendix III §1, §2
        basis: published
      issuers_view:
        label: The issuer's view of this row
        when: given(mapped_rating)
        formula: mapped_rating
        source: Appendix III §1
        basis: published
      obligors_assessment:
        label: Assessment of its obligor
        formula:
          - when: is_sovereign_claim
            then: debtors.state_assessment
            basis: interpreted
            note: The claims on a state default together, so where their rows give different ratings, the weakest counts.
          - otherwise: own_assessment
        source: Appendix III §1, §2
        basis: published
      credit_quality:
        label: Credit quality
        formula:
          - {when: in_single_exposure, then: substitute_minimum_rating}
          - when: given(debtors.weakest_view) and given(obligors_assessment) and debtors.weakest_view < obligors_assessment
            then: debtors.weakest_view
            basis: interpreted
            note: >
              The text generally follows an issuer's weaker assessment. We always do, and take a mapped risk measure to
              be the issuer's. It holds for every row of the obligor.
          - otherwise: obligors_assessment
        source: Appendix III §1
        basis: published
      simulated_rating:
        label: Rating in the simulation
        description: n/a for an obligor that defaults for certain.
        formula:
          - when: credit_quality >= lowest_tabulated_rating
            then: credit_quality
          - otherwise: na
            basis: assumed
            note: The idealised tables end at CCC. A weaker obligor is taken to default at once.
        source: Appendix III §4
        basis: published
      sector:
        label: Region or industry
        formula:
          - {when: in_single_exposure, then: na}
          - when: is_sovereign_claim
            then: na
            basis: interpreted
            note: The text gives a sovereign no region. It takes the factor of its largest one in the pool.
          - {when: is_mortgage and given(industry), then: industry}
          - {when: not is_mortgage and given(region), then: region}
          - otherwise: na
        source: Appendix III §4, Appendix IV §2.1
        basis: published
      reinstated:
        label: Reinstated after a moratorium
        formula: not is_mortgage or state_guaranteed
        source: Appendix III §7, Appendix IV §1.3
        basis: published
    flags:
      one_region:
        when: pools.simulated and not is_mortgage and not in_single_exposure and not is_sovereign_claim and not given(region)
        for: pools.simulation
        message: Obligors with no region are all placed in one, the largest of their country.
        source: §4.2.4
      one_industry:
        when: pools.simulated and is_mortgage and not given(industry)
        for: pools.simulation
        message: Borrowers with no industry are all placed in one, the largest of the pool.
        source: §4.2.4
      joined_to_their_state:
        when: pools.simulated and is_sovereign_claim and not in_single_exposure and obligor != country
        for: pools.simulation
        message: >
          What {country} owes or guarantees is one obligor, whichever borrowers the rows name. Give a claim on another
          state its country.
        source: Appendix III §2
      proxy_portfolio:
        when: pools.simulated and obligor_count > 1 and not in_single_exposure
        for: pools.simulation
        message: Buckets are simulated as a proxy portfolio of like obligors.
        source: Appendix III §1
      issuers_weaker_view:
        when: pools.simulated and not in_single_exposure and credit_quality < obligors_assessment
        for: assets.credit_quality
        message: Where the issuer's assessment of an obligor is the weaker, it is used.
        source: Appendix III §1
      ranked_against_sovereign:
        when: pools.simulated and not in_single_exposure and assessment_source == "ranking"
        for: pools.simulation
        message: Obligors with no assessment of their own are ranked against their sovereign.
        source: Appendix III §2
    requirements:
      a_state_is_one_obligor:
        require: not is_sovereign_claim or obligor_count == 1
        for: [pools.simulation, substitute_number]
        message: '{name} is a claim on a sovereign, so its obligor_count is 1. Give each country a row of its own'
        source: Appendix III §1
      assessment_fits_concentration:
        require: not pools.simulated or in_single_exposure or source_rank(assessment_source) <= weakest_source(obligor_share)
        for: pools.simulation
        message: >
          {modelled_obligor} holds {obligor_share} of the pool, which is too much to assess by {assessment_source}. Give it a
          stronger source, as the table weakest_source asks
        source: Figure 2

  debtors:
    label: Obligors
    group: assets
    by: modelled_obligor
    source: Appendix III §1
    steps:
      weakest_view: {label: The issuer's weakest view, formula: worst(assets.issuers_view), source: Appendix III §1, basis: published}
      state_assessment:
        label: Weakest assessment among the claims on a state
        formula: worst(assets.own_assessment, where=assets.is_sovereign_claim)
        source: Appendix III §2
        basis: published

flags:
  substitutes_left_out:
    when: substitute_share > 0 and not substitutes_counted
    for: assets.counted
    message: Substitute assets, {substitute_share} of the pool, are left out of the cash flows and of the available OC.
    source: Appendix III §3
  substitutes_as_one:
    when: substitute_share > 0 and substitutes_counted and substitute_number <= diverse_substitute_number
    for: assets.counted
    message: >
      Substitute assets are too few to simulate. They are taken as one claim on a bank rated
      {substitute_minimum_rating}, due in {single_substitute_years} years.
    source: Appendix III §3
