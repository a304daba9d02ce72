# ESMA securitisation Annex 2, residential real estate.
# Each field has the role that it `gives`, its `name` in the template, and the end of its path in the `xml` report.
# A code that maps to nothing says too little, and leaves the value missing.
# A field with `for` is read only for rules whose loans have that input.
# The grouping of codes is our reading, and serves rules that pin no table of their own, such as esma_status.
title: ESMA Annex 2
field_code: RRE[LC]\d+
no_data: ND[1-5](-\d{4}-\d\d-\d\d)?
not_applicable: ND5
row_for_each_property: true    # a flat tape repeats a loan for each of its properties
fields:
  RREL3: {gives: loan_id, name: New Underlying Exposure Identifier, xml: UndrlygXpsrId/NewUndrlygXpsrIdr}
  RREL5: {gives: borrower_id, name: New Obligor Identifier, xml: UndrlygXpsrId/NewOblgrIdr}
  RREL6: {gives: cut_off_date, name: Data Cut-Off Date, xml: ScrtstnRpt/CutOffDt}
  RREL23: {gives: origination_date, name: Origination Date, xml: IssncAndMtrtyDtls/OrgtnDt}
  RREL24: {gives: maturity_date, name: Maturity Date, xml: IssncAndMtrtyDtls/MtrtyDt}
  RREL28: {gives: currency, name: Currency Denomination, xml: BalDtls/CurPrncplBal/@Ccy}
  RREL30: {gives: balance, name: Current Principal Balance, xml: BalDtls/CurPrncplBal}
  RREL31: {gives: prior_balance, name: Prior Principal Balances, xml: BalDtls/PrrPrncplBal}
  RREL35:
    gives: repayment
    name: Amortisation Type
    xml: RpmtDtls/AmtstnTp
    codes: {FRXX: annuity, DEXX: annuity, FIXE: linear, BLLT: bullet, OTHR: }
  RREL41: {gives: balloon, name: Balloon Amount, xml: RpmtDtls/BllnAmt}
  RREL42:
    gives: rate_type
    name: Interest Rate Type
    xml: IntrstRateDtls/Tp
    codes:
      FXRL: fixed
      FXPR, FLCF, SWIC, OBLS, MODE: resetting
      FLIF, FINX, FLFL, CAPP, FLCA, DISC: floating
      OTHR:
  RREL43: {gives: interest_rate, name: Current Interest Rate, xml: IntrstRateDtls/CmonData/CurRate}
  RREL44: {gives: rate_index, for: rate_index, name: Current Interest Rate Index, xml: IntrstRateDtls/CmonData/CurIndx}
  RREL47: {gives: reset_interval, for: reset_interval, name: Interest Rate Reset Interval, xml: AddtlCmonData/RstIntrvl}
  RREL48: {gives: rate_cap, for: rate_cap, name: Interest Rate Cap, xml: IntrstRateDtls/AddtlCmonData/Cap}
  RREL49: {gives: rate_floor, for: rate_floor, name: Interest Rate Floor, xml: IntrstRateDtls/AddtlCmonData/Flr}
  RREL50: {gives: revision_margin_1, for: reversion_margin, name: Revision Margin 1, xml: FrstRvsnData/Mrgn}
  RREL51: {gives: revision_date_1, for: reset_date, name: Interest Revision Date 1, xml: FrstRvsnData/IntrstRvsnDt}
  RREL52: {gives: revision_margin_2, for: reversion_margin, name: Revision Margin 2, xml: ScndRvsnData/Mrgn}
  RREL53: {gives: revision_date_2, for: reset_date, name: Interest Revision Date 2, xml: ScndRvsnData/IntrstRvsnDt}
  RREL54: {gives: revision_margin_3, for: reversion_margin, name: Revision Margin 3, xml: ThrdRvsnData/Mrgn}
  RREL55: {gives: revision_date_3, for: reset_date, name: Interest Revision Date 3, xml: ThrdRvsnData/IntrstRvsnDt}
  RREL56: {gives: revised_index, for: rate_index, name: Revised Interest Rate Index, xml: IntrstRateDtls/RvisdIntrstRateIndx}
  RREL68: {gives: days_in_arrears, name: Number Of Days In Arrears, xml: ArrearsDtls/NbOfDaysInArrears}
  RREL69:
    gives: status
    name: Account Status
    xml: GnlAttrbts/AcctSts
    codes:
      PERF, ARRE: performing
      RNAR, RARR: restructured
      DFLT, NDFT, DTCR, DADB: defaulted    # NDFT is a default under another definition
      RDMD: redeemed
      REBR, REDF, RERE, RESS, REOT: repurchased
      OTHR:
  RREL72: {gives: default_date, name: Default Date, xml: DfltDtls/CmonData/DtOfDflt}
  RREL82: {gives: originator, name: Originator Name, xml: InstnlDtls/Orgtr/Nm}
  RREC2: {gives: secured_loan_id, name: Underlying Exposure Identifier}
  RREC4: {gives: collateral_id, name: New Collateral Identifier, xml: CollIdr/NewIdr}
  RREC6: {gives: region, name: Geographic Region - Collateral, xml: CmonData/TrtrlUnitClssfctn}
  RREC7:
    gives: occupancy
    name: Occupancy Type
    xml: Dtls/OccpncyTp
    codes: {FOWN: owner_occupied, 'POWN, TLET, HOLD': buy_to_let, OTHR: }
  RREC9:
    gives: property_type
    name: Property Type
    xml: Dtls/PrprtyTp
    codes: {'RHOS, RFLT, RBGL, RTHS, MULF': residential, 'PCMM, BIZZ': commercial, 'LAND, OTHR': }
  RREC10:
    gives: energy_label
    name: Energy Performance Certificate Value
    xml: Dtls/NrgyPrfrmncCertVal
    codes: {EPCA: A, EPCB: B, EPCC: C, EPCD: D, EPCE: E, EPCF: F, EPCG: G, OTHR: }
  RREC12: {gives: current_ltv, name: Current Loan-To-Value, xml: CurInf/LnToVal}
  RREC13: {gives: valuation, name: Current Valuation Amount, xml: CurInf/ValtnAmt}
  RREC16: {gives: original_ltv, name: Original Loan-To-Value, xml: InfAtOrgtn/LnToVal}
