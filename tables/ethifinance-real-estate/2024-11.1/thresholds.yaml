# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Thresholds stated in the text
source: §2 and §3
basis: published
parameters:
  concentrated_top_tenant: {value: 50%, label: Largest tenant's share above which tenants are concentrated, source: §2.1.1.3}
  concentrated_top_tenants: {value: 66%, label: Top tenants' share above which tenants are concentrated, source: §2.1.1.3}
  top_tenant_count: {value: 3, label: Number of top tenants, source: §2.1.1.3}
  past_years_kept: {value: 2, label: Past years that count, source: '§2.1.1.4, §2.2'}
  forecast_years_kept: {value: 3, label: Forecast years that count, source: '§2.1.1.4, §2.2, §3.2.1.3'}
  capping_tenant_share: {value: 50%, label: Tenant's share above which the anchor may be capped, source: §2.1.2.1}
  capping_attractiveness: {value: 5, label: Attractiveness category from which the anchor may be capped, source: §2.1.2.1}
  significant_cash: {value: 10%, label: Cash to gross debt above which net debt may be used, source: §2.2.2}
  refinancing_profile: {value: BB-, scale: rating_scale, label: Weakest financial profile for refinancing, source: §2.3.1}
  refinancing_unencumbered: {value: 40%, label: Least unencumbered share for refinancing, source: §2.3.1}
  refinancing_cover: {value: 2x, label: Least cover of the maturing loan by central assets, source: §2.3.1}
  crisis_price_fall: {value: 20%, label: Fall in prices that makes a crisis, source: §2.3.1}
  crisis_anchor: {value: BBB-, scale: rating_scale, label: Weakest anchor for refinancing in a crisis, source: §2.3.1}
  construction_cap: {value: BBB, scale: rating_scale, label: Best rating before delivery, source: §3.3}
  pre_letting_months: {value: 6, label: Months after delivery in which pre-letting stands for vacancy, source: §3.3}
  blended_months: {value: 12, label: Months after delivery from which vacancy stands alone, source: §3.3}
  small_tenant_share:
    value: 10%
    label: Share of rent up to which a tenant needs no rating
    source: Table 6
    basis: interpreted
    note: The text rates only the main tenants, and gives no size for them. We take an unrated tenant with up to this share to be none.
  least_drawn_share:
    value: 80%
    label: Share of a loan's coming peak from which it counts as drawn
    source: §3.2.1.3
    basis: interpreted
    note: The text does not speak of a loan that is drawn in stages. We take one to be partly drawn below this share of its coming peak.
