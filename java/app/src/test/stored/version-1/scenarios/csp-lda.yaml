version: 1
name: CSP with LDA
description: The classic decoder; one band, CSP and shrinkage LDA.
boxes:
  band:   {type: band-pass, band: 8-30}
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance, shrinkage: oas}
  csp:    {type: csp, pairs: 3}
  lda:    {type: lda}
