# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Ways to write a country
source: Table 11
basis: interpreted
note: The text counts countries. We take a country's ISO 3166 codes and its usual names as one. Any other must be spelt one way.
lookup:
  at, aut, austria: at
  be, bel, belgium: be
  bg, bgr, bulgaria: bg
  ch, che, switzerland: ch
  cy, cyp, cyprus: cy
  cz, cze, czechia, czech republic: cz
  de, deu, germany, deutschland: de
  dk, dnk, denmark: dk
  ee, est, estonia: ee
  es, esp, spain, españa: es
  fi, fin, finland: fi
  fr, fra, france: fr
  gb, gbr, uk, united kingdom, great britain: gb
  gr, grc, el, greece: gr
  hr, hrv, croatia: hr
  hu, hun, hungary: hu
  ie, irl, ireland: ie
  is, isl, iceland: is
  it, ita, italy, italia: it
  lt, ltu, lithuania: lt
  lu, lux, luxembourg: lu
  lv, lva, latvia: lv
  mt, mlt, malta: mt
  nl, nld, netherlands, the netherlands: nl
  no, nor, norway: no
  pl, pol, poland: pl
  pt, prt, portugal: pt
  ro, rou, romania: ro
  se, swe, sweden: se
  si, svn, slovenia: si
  sk, svk, slovakia: sk
  us, usa, united states: us
  otherwise: n/a
