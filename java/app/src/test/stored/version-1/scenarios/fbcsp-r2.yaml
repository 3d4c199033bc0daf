version: 1
name: FBCSP with R² selection
description: Four bands of CSP, selected by R²; a baseline of Özdenizci and Erdoğmuş 2019.
boxes:
  bands:  {type: filter-bank, bands: [8-12, 12-16, 16-22, 22-30]}
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance}
  decode:
    type: hierarchy
    boxes:
      csp:    {type: csp, pairs: 3}
      select: {type: r2-select, count: 6}
      kde:    {type: kde-classifier}
