# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Recovery at full stress, by debtor type
source: Appendix III §5
basis: published
lookup:
  sovereign: 40%
  regional, municipal: 75%
  company, guaranteed: 50%
  covered_bond: {value: 60%, source: Appendix III §6}
  bank: {value: 30%, source: Appendix III §6}
