# yaml-language-server: $schema=../../../schemas/rules.schema.json
title: Anchor rating and modifications
inputs:
  financial_risk:
    label: Financial risk
    description: >
      A judgement. Rest it mainly on how cover holds up under stress, then on earnings, capital structure, financial
      flexibility and refinancing. The publication defines no category, so the guides are ours.
    type: choice
    ordered: true
    choices:
      very_low: Little debt. Cover stays ample under combined stress.
      low: Cover keeps a clear margin under severe stress, and refinancing is not in doubt.
      moderate: Cover survives each single stress. Combined stress uses up the margin.
      slightly_elevated: Some single stresses leave a shortfall, or refinancing needs a fair market.
      elevated: Cover is thin in the rating case, and mild stress leaves a shortfall.
      highly_elevated: The rating case itself leaves debt unserved or unlikely to be refinanced.
    source: Financial risk, Weighting
  top_cell_is_aaa:
    label: Take AAA from the matrix's top cell
    description: That cell offers AAA and AA+. It applies when both risks are very low.
    type: boolean
    default: false
    better: true
    source: EHR rating matrix
  under_construction:
    label: Still being planned, built or first let
    type: boolean
    default: false
    better: false
    source: Operational risks
  operational_notches:
    label: Operational risks, in notches
    description: >
      For planning, construction and marketing, management and governance, business processes and litigation.
      Usually zero or negative.
    type: integer
    range: -20 <= x <= 20
    default: 0
    better: higher
    plausible: x >= -9
    source: Modification 1
  public_sector_link:
    label: Link to the public sector
    type: choice
    optional: true
    choices:
      none: No public body controls or sponsors the project, or depends on it.
      control: Public bodies have qualified rights of voting or control.
      majority_sponsor: Most of the sponsors are public bodies.
      influence: The project matters enough that a public body might step in.
    source: Public sector
  public_sector_rating: {label: Rating of the public body, type: rating, optional: true, source: Modification 2}
  public_sector_notches:
    label: Public sector, in notches
    description: Up or down. Weigh the body's own rating, and how willing and able it is to step in.
    type: integer
    range: -20 <= x <= 20
    default: 0
    better: higher
    plausible: -9 <= x <= 12
    accept:
      - finding: sign
        reason: >
          The text lets this modification run either way. Only the public body's own rating can show that the sign is
          wrong, and the case is doubted where it does.
    source: Modification 2

steps:
  is_top_cell:
    label: Both risks are very low
    formula: project_risk == "very_low" and financial_risk == "very_low"
    source: EHR rating matrix
    basis: published
  anchor_rating:
    label: Anchor rating
    description: To depart from the matrix, override this step and give the reason.
    formula:
      - when: top_cell_is_aaa and is_top_cell
        then: rating_scale("AAA")
      - otherwise: rating_matrix(project_risk, financial_risk)
    source: EHR rating matrix
    basis: published
  standalone_rating:
    label: Stand-alone rating
    formula: notch(anchor_rating, operational_notches)
    source: Modification 1
    basis: published
  rating:
    label: Project rating
    formula: notch(standalone_rating, public_sector_notches)
    source: Modification 2
    basis: published

flags:
  aaa_is_open:
    when: is_top_cell and not top_cell_is_aaa
    for: anchor_rating
    message: The matrix also allows AAA here. Set top_cell_is_aaa to take it.
    source: EHR rating matrix
  aaa_is_not_open:
    when: top_cell_is_aaa and not is_top_cell
    for: anchor_rating
    message: top_cell_is_aaa has no effect, as it needs both risks to be very low.
    source: EHR rating matrix
  construction_not_notched:
    when: under_construction and operational_notches >= 0
    for: standalone_rating
    message: A project that is not yet complete is often notched down. Set operational_notches to do so.
    source: Operational risks
  operational_uplift:
    kind: doubt
    when: operational_notches > 0
    for: standalone_rating
    message: >
      Operational factors raise the rating, which is an exception and needs its own justification. If they should lower
      it, write operational_notches with a minus sign.
    source: Modification 1
  operational_uplift_is_large:
    when: operational_notches > 0 and operational_notches > slight_improvement
    for: standalone_rating
    prominent: true
    message: Operational factors add {operational_notches} notches, where the methodology allows only a slight improvement.
    source: Modification 1
  public_sector_review:
    when: given(public_sector_link) and public_sector_link != "none" and public_sector_notches == 0
    for: rating
    message: The link to the public sector calls for a review. Set public_sector_notches if it justifies a change.
    source: Public sector
  public_notches_without_link:
    when: public_sector_notches != 0 and not given(public_sector_link)
    for: rating
    prominent: true
    message: >
      The public sector modification is {public_sector_notches}, but the case names no link to a public body. The
      methodology allows it only where there is one. Give public_sector_link and public_sector_rating.
    source: Public sector
  public_uplift_unsupported:
    kind: doubt
    when: public_sector_notches > most_unsupported_uplift and not given(public_sector_link)
    for: rating
    message: >
      Public support adds {public_sector_notches} notches, which is a large uplift for a project with no
      public_sector_link.
    source: Modification 2
    <<: &own_check
      basis: interpreted
      note: A check of our own on the inputs. It changes no result.
  public_body_not_rated:
    <<: *own_check
    when: public_sector_notches > most_unsupported_uplift and not given(public_sector_rating)
    for: rating
    prominent: true
    message: Give public_sector_rating, so that an uplift of {public_sector_notches} notches can be set against the body's own rating.
    source: Modification 2
  support_from_a_weaker_body:
    <<: *own_check
    kind: doubt
    when: public_sector_notches > 0 and given(public_sector_rating) and public_sector_rating <= standalone_rating
    for: rating
    message: >
      A public body rated {public_sector_rating} lifts a project that is {standalone_rating} on its own. If it should
      lower the rating, write public_sector_notches with a minus sign.
    source: Modification 2
  lifted_above_public_body:
    when: public_sector_notches > 0 and given(public_sector_rating) and rating > public_sector_rating
    for: rating
    prominent: true
    message: Support lifts the project above the public body's own rating of {public_sector_rating}.
    source: Modification 2
    basis: interpreted
    note: The text makes the body's rating a consideration and sets no cap. We flag an uplift beyond it.

requirements:
  public_notches_need_a_link:
    require: public_sector_notches == 0 or not given(public_sector_link) or public_sector_link != "none"
    for: rating
    message: public_sector_notches is {public_sector_notches}, but public_sector_link is none
    source: Modification 2
