# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Swaps
collections:
  swaps:
    label: Swaps
    description: Those that survive the issuer's default, seen from the pool. Leave out any whose counterparty gets no credit.
    default: []
    unique: true
    source: §4.2.3
    inputs:
      name: {label: Swap, type: text, source: §4.2.3}
      notional: {label: Notional, type: amount, range: x > 0, better: neither, source: §4.2.3}
      repayment:
        label: How the notional falls
        type: choice
        choices:
          bullet: All at maturity.
          linear: By level monthly amounts.
          annuity: As an annuity at the rate of what it hedges.
          balance_guaranteed: With its bond, or else with the performing assets that earn what it pays. It needs no maturity.
        default: bullet
        better: neither
        source: §4.2.3
      maturity_date: {label: Maturity date, type: date, optional: true, better: neither, source: §4.2.3}
      remaining_years:
        label: Remaining term
        type: number
        unit: years
        range: 0 < x <= 60
        derive: years_between(cut_off_date, maturity_date) if given(maturity_date) else na
        plausible: 0 < x <= 50
        better: neither
        source: §4.2.3
      bond:
        label: Bond that it hedges
        description: The swap receives that bond's interest, unless the row says otherwise, and is unwound as it is repaid.
        type: text
        optional: true
        source: §4.2.3
      extends:
        label: It extends with a soft bullet
        description: By as long as its bond, or by the case's extension_months if it names none.
        type: boolean
        default: false
        better: neither
        source: §4.2.3
      hedges:
        label: What it hedges
        type: choice
        choices:
          assets: It grows with the pool when more OC is tried, and a share of it goes with each sale.
          bonds: It stays when assets are sold, and is unwound as its bonds are repaid.
        derive:
          - {when: given(bond), then: '"bonds"'}
          - {when: repayment == "balance_guaranteed", then: '"assets"'}
          - when: looks_like_an_asset_hedge
            then: '"assets"'
            basis: assumed
            note: &read_from_its_legs >
              A swap that does not say what it hedges is told by its legs. It hedges assets if the pool earns what it
              pays, it mirrors no bond, and it pays a foreign currency, turns a fixed rate into a floating one, or is
              larger than the bonds that pay what it receives. Any other hedges bonds. Its field hedges replaces this.
          - otherwise: '"bonds"'
            basis: assumed
            note: *read_from_its_legs
        better: neither
        source: §4.2.3
      stops_at_zero:
        label: Its rates stop at zero
        description: For a hedge of bonds, whose own coupons do. Write false where a leg can turn negative.
        type: boolean
        derive: given(bond) or any(swapped_bonds.mirrored)
        better: neither
        source: §4.2.3
        basis: assumed
        note: >
          A swap that names or mirrors a bond is taken to stop at zero on both legs, as the bond does. Its field
          stops_at_zero replaces this.
      pay_currency: {label: Currency paid, type: text, derive: base_currency, source: §4.2.3}
      pay_interest: {label: Interest type paid, type: choice, choices: [fixed, floating], better: neither, source: §4.2.3}
      pay_rate: {label: Rate or margin paid, type: percent, range: -5% <= x <= 50%, plausible: -1% <= x <= 15%, better: lower, source: §4.2.3}
      receive_currency:
        label: Currency received
        type: text
        # Where no bond has the name, these three fall back, so that hedged_bond_is_listed is the only error.
        derive: fallback(match(bond, bonds.name, bonds.currency), base_currency) if given(bond) else base_currency
        source: §4.2.3
      receive_interest:
        label: Interest type received
        type: choice
        choices: [fixed, floating]
        derive: fallback(match(bond, bonds.name, bonds.interest), pay_interest) if given(bond) else na
        better: neither
        source: §4.2.3
      receive_rate:
        label: Rate or margin received
        replaceable: true
        type: percent
        range: -5% <= x <= 50%
        derive: fallback(match(bond, bonds.name, bonds.rate), pay_rate) if given(bond) else na
        plausible: -1% <= x <= 15%
        better: higher
        source: §4.2.3
    steps:
      assets_paying_it:
        label: Assets that earn what it pays
        formula:
          - {when: pay_interest == "fixed", then: 'fallback(match(pay_currency, asset_currencies.name, asset_currencies.fixed), 0)'}
          - otherwise: fallback(match(pay_currency, asset_currencies.name, asset_currencies.floating), 0)
        source: §4.2.3
        basis: published
      looks_like_an_asset_hedge:
        label: Its legs are those of a hedge of assets
        formula:
          - {when: assets_paying_it < least_hedged_share * notional, then: false}
          - {when: receive_currency != pay_currency, then: receive_currency == base_currency}
          - {when: 'notional <= sum(swapped_bonds.balance, where=swapped_bonds.mirrored)', then: false}
          - {when: pay_interest == "fixed" and receive_interest == "floating", then: true}
          - otherwise: notional > sum(swapped_bonds.balance, where=swapped_bonds.alike)
        source: §4.2.3
        basis: assumed
        note: *read_from_its_legs
      modelled_notional:
        label: Notional in the model
        formula: 0 if any(swapped_bonds.named and not swapped_bonds.issued) else notional
        source: §4.2.3
        basis: interpreted
        note: >
          The text does not say how swaps are valued. A hedge of assets is scaled and sold with them, and priced as they
          are. A hedge of bonds is unwound as they are repaid, or with the last bond: each leg is then discounted on its
          own currency's curve in the scenario, and converted at that month's exchange rate. As far as it covers its
          bonds it shares their shortfall, so their loss is measured on what the pool pays. In a pass-through programme
          every swap runs to its end.
      notional_share:
        label: Notional, as a share of the pool
        type: percent
        formula: notional / sum(assets.balance)
        plausible: 0.005% <= x <= 150%
        source: §4.2.3
        basis: interpreted
        note: This is our cross-check of the amount's unit. No result uses it.
      is_guaranteed: {label: Balance-guaranteed, formula: repayment == "balance_guaranteed", source: §4.2.3, basis: published}
      has_a_term:
        label: It has a term of its own
        formula: not is_guaranteed or stated(remaining_years) or given(maturity_date)
        source: §4.2.3
        basis: published
      extended_months:
        label: Months by which it is extended
        formula:
          - {when: not extends or not extensions_exercised, then: 0}
          - {when: given(bond), then: 'fallback(match(bond, bonds.name, bonds.extended_months), 0)'}
          - otherwise: extension_months
        source: §4.2.3
        basis: published
      extension_margin:
        label: Margin that it receives while it is extended
        when: extended_months > 0
        formula:
          - {when: given(bond), then: 'match(bond, bonds.name, bonds.extension_margin)'}
          - {when: given(case.extension_margin), then: case.extension_margin}
          - otherwise: na
        source: §4.2.3
        basis: interpreted
        note: While a swap is extended, it receives what its bond then pays. What the pool pays stays as it was.
      months:
        label: Months to its end
        formula:
          - {when: has_a_term, then: 'max(round(remaining_years * 12, 0), 1) + extended_months'}
          - {when: given(bond), then: 'fallback(match(bond, bonds.name, bonds.last_month), 1)'}
          - otherwise: max(schedule.month) + max(segments.recovery_months)
        source: §4.2.3
        basis: published
      annuity_rate:
        label: Rate that sets its instalments
        when: repayment == "annuity"
        formula:
          - {when: hedges == "assets" and pay_interest == "fixed", then: pay_rate}
          - {when: hedges == "assets", then: 'pay_rate + match(pay_currency, curves.name, curves.short_rate)'}
          - {when: receive_interest == "fixed", then: receive_rate}
          - otherwise: receive_rate + match(receive_currency, curves.name, curves.short_rate)
        source: §4.2.3
        basis: interpreted
        note: The notional falls as an annuity at today's rate of the leg that mirrors what is hedged.
      notional_on_its_bond:
        label: Balance-guaranteed notional on its bond
        formula: group_sum(notional if is_guaranteed and given(bond) else 0, by=bond if given(bond) else pay_currency)
        source: §4.2.3
        basis: published
      notional_on_its_assets:
        label: Balance-guaranteed notional on its assets
        formula: >
          group_sum(notional if is_guaranteed and not given(bond) and pay_interest == "fixed" else 0, by=pay_currency)
          if pay_interest == "fixed" else
          group_sum(notional if is_guaranteed and not given(bond) and pay_interest == "floating" else 0, by=pay_currency)
        source: §4.2.3
        basis: published
    flags:
      hedge_read_from_legs:
        when: not stated(hedges) and not given(bond) and not is_guaranteed and pay_currency == receive_currency
        for: swaps.hedges
        message: '{name} is taken to hedge the {hedges}. Give its field hedges, or name its bond, to settle that.'
        source: §4.2.3
      notional_ignores_prepayments:
        when: hedges == "assets" and not is_guaranteed
        for: swaps.modelled_notional
        message: >
          The notional of {name} does not follow prepayments and defaults, so it can outgrow the assets that it hedges. If
          it does follow them, write repayment: balance_guaranteed.
        source: Appendix V §6.1
    requirements:
      swap_has_not_matured:
        require: stated(remaining_years) or not given(maturity_date) or maturity_date > cut_off_date
        for: swaps.remaining_years
        message: '{name} matures on {maturity_date}, which is not after the cut-off date, {cut_off_date}'
        source: Appendix XV
      hedged_bond_is_listed:
        require: not given(bond) or given(match(bond, bonds.name, bonds.balance))
        for: [swaps.modelled_notional, swaps.receive_currency, swaps.receive_interest, swaps.receive_rate]
        message: '{name} hedges {bond}, and no bond has that name'
        source: §4.2.3
      hedges_one_side:
        require: hedges == "bonds" or not (given(bond) or extends)
        for: swaps.modelled_notional
        message: '{name} names a bond or extends with one, so it cannot hedge the assets. Write hedges: bonds'
        source: §4.2.3
      guaranteed_swap_names_its_bond:
        require: not is_guaranteed or hedges == "assets" or given(bond)
        for: swaps.modelled_notional
        message: '{name} is balance-guaranteed and hedges bonds, so it must name its bond'
        source: §4.2.3
      guaranteed_swap_mirrors_its_bond:
        require: not (is_guaranteed and given(bond)) or any(swapped_bonds.mirrored and swapped_bonds.named)
        for: swaps.modelled_notional
        message: '{name} follows {bond}, so it receives what that bond pays. Leave out what it receives, or give it a schedule'
        source: §4.2.3
      guaranteed_swap_lasts:
        require: >
          not (is_guaranteed and given(bond) and has_a_term) or months >= match(bond, bonds.name, bonds.last_month)
        for: swaps.modelled_notional
        message: >
          {name} follows {bond}, and ends before that bond's last payment. Leave out its term, set extends, or give it a
          schedule
        source: §4.2.3
      guaranteed_notional_is_there:
        require: >
          not is_guaranteed or (
          notional_on_its_bond <= match(bond, bonds.name, bonds.balance) * (1 + reconciliation_tolerance) if given(bond)
          else notional_on_its_assets <= assets_paying_it * (1 + reconciliation_tolerance))
        for: swaps.modelled_notional
        message: '{name} is balance-guaranteed, and the notional of such swaps is more than the balance that they follow'
        source: §4.2.3
      something_to_extend_with:
        require: not extends or given(bond) or extension_months > 0
        for: swaps.extended_months
        message: '{name} extends, so it must name its bond, or the case must give extension_months'
        source: §4.2.3

  swapped_bonds:
    label: Bonds beside each swap
    each: swaps
    over: bonds
    source: §4.2.3
    steps:
      balance: {label: Balance, formula: bonds.balance, source: §4.2.3, basis: published}
      issued: {label: It is in the model, formula: bonds.modelled_balance > 0, source: §4.2.5, basis: published}
      named: {label: The swap names it, formula: given(swaps.bond) and bonds.name == swaps.bond, source: §4.2.3, basis: published}
      alike:
        label: It pays the currency and the interest type that the swap receives
        formula: bonds.currency == receive_currency and bonds.interest == receive_interest
        source: §4.2.3
        basis: published
      mirrored:
        label: It pays exactly what the swap receives
        formula: alike and bonds.rate == receive_rate
        source: §4.2.3
        basis: published

  asset_currencies:
    label: Assets by currency
    group: assets
    by: currency
    source: Appendix XV
    steps:
      floating:
        label: Floating-rate assets
        formula: sum(assets.counted_balance, where=given(assets.index_rate))
        source: Appendix XV
        basis: published
      fixed: {label: Fixed-rate assets, formula: sum(assets.counted_balance) - floating, source: Appendix XV, basis: published}
