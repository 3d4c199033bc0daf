version: 1
name: Adaptive tangent space
description: Tangent space at a reference that follows the signal, with logistic regression.
boxes:
  band:    {type: band-pass, band: 8-30}
  trials:  {type: epoch, window: [0.5, 3.5]}
  cov:     {type: covariance, shrinkage: oas}
  follow:  {type: recentre}
  tangent: {type: tangent-space, reference: identity}
  logistic: {type: logistic}
