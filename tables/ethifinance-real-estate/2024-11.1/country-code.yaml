# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Ways to write a country
source: Table 11
basis: interpreted
note: The text counts countries. We take a country's ISO 3166 codes and its usual names as one. We know Europe and the larger markets elsewhere.
lookup:
  ad, and, andorra: ad
  ae, are, united arab emirates: ae
  al, alb, albania: al
  ar, arg, argentina: ar
  at, aut, austria, österreich: at
  au, aus, australia: au
  ba, bih, bosnia and herzegovina: ba
  be, bel, belgium, belgië, belgique: be
  bg, bgr, bulgaria: bg
  br, bra, brazil: br
  by, blr, belarus: by
  ca, can, canada: ca
  ch, che, switzerland, schweiz, suisse: ch
  cl, chl, chile: cl
  cn, chn, china: cn
  co, col, colombia: co
  cy, cyp, cyprus: cy
  cz, cze, czechia, czech republic, česko: cz
  de, deu, germany, deutschland: de
  dk, dnk, denmark, danmark: dk
  ee, est, estonia: ee
  eg, egy, egypt: eg
  es, esp, spain, españa: es
  fi, fin, finland, suomi: fi
  fr, fra, france: fr
  gb, gbr, united kingdom, uk, great britain, england, scotland, wales, northern ireland: gb
  ge, geo, georgia: ge
  gg, ggy, guernsey: gg
  gi, gib, gibraltar: gi
  gr, grc, greece, el: gr
  hk, hkg, hong kong: hk
  hr, hrv, croatia, hrvatska: hr
  hu, hun, hungary, magyarország: hu
  id, idn, indonesia: id
  ie, irl, ireland: ie
  il, isr, israel: il
  im, imn, isle of man: im
  in, ind, india: in
  is, isl, iceland: is
  it, ita, italy, italia: it
  je, jey, jersey: je
  jp, jpn, japan: jp
  kr, kor, south korea, korea: kr
  li, lie, liechtenstein: li
  lt, ltu, lithuania: lt
  lu, lux, luxembourg: lu
  lv, lva, latvia: lv
  ma, mar, morocco: ma
  mc, mco, monaco: mc
  md, mda, moldova: md
  me, mne, montenegro: me
  mk, mkd, north macedonia: mk
  mt, mlt, malta: mt
  mx, mex, mexico: mx
  my, mys, malaysia: my
  nl, nld, netherlands, the netherlands, holland, nederland: nl
  no, nor, norway, norge: no
  nz, nzl, new zealand: nz
  pe, per, peru: pe
  ph, phl, philippines: ph
  pl, pol, poland, polska: pl
  pt, prt, portugal: pt
  qa, qat, qatar: qa
  ro, rou, romania, românia: ro
  rs, srb, serbia: rs
  ru, rus, russian federation, russia: ru
  sa, sau, saudi arabia: sa
  se, swe, sweden, sverige: se
  sg, sgp, singapore: sg
  si, svn, slovenia: si
  sk, svk, slovakia, slovak republic: sk
  sm, smr, san marino: sm
  th, tha, thailand: th
  tr, tur, türkiye, turkey: tr
  ua, ukr, ukraine: ua
  us, usa, united states, united states of america: us
  vn, vnm, vietnam: vn
  za, zaf, south africa: za
  xk, kosovo: xk
  otherwise: n/a
