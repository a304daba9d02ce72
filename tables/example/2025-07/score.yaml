# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Generic score
description: The log-odds of a loan's lifetime default are the intercept plus each coefficient times its term.
source: §5.2.1.1
basis: assumed
note: This coefficient is invented, and was fitted to no data. The country's scoring algorithm replaces it.
parameters:
  score_intercept: {value: -5, label: Intercept of the score}
  score_ltv: {value: 2, label: Coefficient of original loan to value}
  score_seasoning: {value: -0.05, label: Coefficient of years of seasoning}
  score_floating: {value: 0.2, label: Coefficient of a rate not fixed for life}
  score_bullet: {value: 0.3, label: Coefficient of a bullet loan}
  score_usage: {value: 0.4, label: Coefficient of a let or commercial property}
  score_history: {value: 2, label: Coefficient of a previous default}
