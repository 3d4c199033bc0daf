version: 1
name: Tangent space with logistic regression
description: The usual Riemannian decoder (Barachant et al. 2012).
boxes:
  band:    {type: band-pass, band: 8-30}
  trials:  {type: epoch, window: [0.5, 3.5]}
  cov:     {type: covariance, shrinkage: oas}
  tangent: {type: tangent-space}
  logistic: {type: logistic}
