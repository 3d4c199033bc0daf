version: 1
name: CSP with KDE
description: One band, CSP and kernel densities; a baseline of Özdenizci and Erdoğmuş 2019.
boxes:
  band:   {type: band-pass, band: 8-30}
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance}
  decode:
    type: hierarchy
    boxes:
      csp: {type: csp, pairs: 3}
      kde: {type: kde-classifier}
