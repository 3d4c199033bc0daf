version: 1
name: FBCSP with KDE
description: Four bands, CSP and kernel densities; a baseline of Özdenizci and Erdoğmuş 2019.
boxes:
  bands:  {type: filter-bank, bands: [8-12, 12-16, 16-22, 22-30]}
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance}
  decode:
    type: hierarchy
    boxes:
      csp: {type: csp, pairs: 3}
      kde: {type: kde-classifier}
