inputs:
  rent: {type: amount, label: Rent, source: §1}
steps:
  net_rent: {formula: rent * 1, label: Net rent, source: §1, basis: published}
