# The European Central Bank's loan-level template for RMBS, version 28. The keys are those of esma.yaml.
title: ECB RMBS template
field_code: AR\d+
no_data: ND(, ?[1-7](, ?\d{4}-\d\d)?)?
not_applicable: ND, ?5
fields:
  AR1: {gives: cut_off_date}
  AR3: {gives: loan_id}
  AR5: {gives: originator}
  AR7: {gives: borrowers}    # joint borrowers are parted by commas, the primary one first
  AR55: {gives: origination_date}
  AR56: {gives: maturity_date}
  AR65: {gives: currency}
  AR67: {gives: balance}
  AR69:
    gives: repayment_method
    codes: {'2': amortising, '1, 3, 4, 5, 7, 8': bullet, '6, 9': }
  AR72:
    gives: repayment
    codes: {'1, 3, 4, 5': annuity, '2': linear, '6, 7, 8, 9': bullet, '10, 11, 12, 13': }
  AR80: {gives: prior_balance}
  AR107:
    gives: rate_type
    codes: {'3': fixed, '4, 5': resetting, '1, 2, 6, 7': floating, '8': }
  AR108: {gives: rate_index, for: rate_index}
  AR109: {gives: interest_rate}
  AR111: {gives: reset_interval, for: reset_interval}
  AR112: {gives: rate_cap, for: rate_cap}
  AR113: {gives: revision_margin_1, for: reversion_margin}
  AR114: {gives: revision_date_1, for: reset_date}
  AR115: {gives: revision_margin_2, for: reversion_margin}
  AR116: {gives: revision_date_2, for: reset_date}
  AR117: {gives: revision_margin_3, for: reversion_margin}
  AR118: {gives: revision_date_3, for: reset_date}
  AR119: {gives: revised_index, for: rate_index}
  AR128: {gives: region}
  AR130:
    gives: occupancy
    codes: {'1': owner_occupied, '2, 3, 4': buy_to_let, '5': }
  AR131:
    gives: property_type
    codes: {'1, 2, 3, 4, 5, 6': residential, '7, 8, 9': commercial, '10, 11': }
  AR135: {gives: original_ltv}
  AR141: {gives: current_ltv}
  AR143: {gives: valuation}
  AR166:
    gives: status
    codes: {'1, 2': performing, '3': defaulted, '4': redeemed, '5': repurchased, '6': }
  AR170: {gives: days_in_arrears, times: 30}    # it counts months
  AR178: {gives: default_date}
