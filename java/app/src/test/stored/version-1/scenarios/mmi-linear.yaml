version: 1
name: FBCSP with MMI-LinT
description: Four bands of CSP, projected for most mutual information (Özdenizci and Erdoğmuş 2019).
boxes:
  bands:  {type: filter-bank, bands: [8-12, 12-16, 16-22, 22-30]}
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance}
  decode:
    type: hierarchy
    boxes:
      csp: {type: csp, pairs: 3}
      mmi: {type: mmi-linear, dimensions: 2, epochs: 20, step: 0.01, momentum: 0.9}
      kde: {type: kde-classifier}
