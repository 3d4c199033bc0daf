version: 1
name: Minimum distance to mean
description: The nearest Riemannian class mean (Barachant et al. 2012).
boxes:
  band:    {type: band-pass, band: 8-30}
  trials:  {type: epoch, window: [0.5, 3.5]}
  cov:     {type: covariance, shrinkage: oas}
  mdm:     {type: mdm}
