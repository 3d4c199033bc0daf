version: 1
name: Multiclass ITFE, integrated numerically
description: Jointly diagonalising filters, ranked by integrated mutual information (Grosse-Wentrup and Buss 2008).
boxes:
  bands:
    type: filter-bank
    order: 5
    # The filters are found in the first band, and measured in the others.
    bands: [5-35, 5-7, 7-9, 9-11, 11-13, 13-15, 15-17, 17-19, 19-21, 21-23, 23-25, 25-27, 27-29,
            29-31, 31-33, 33-35]
  trials: {type: epoch, window: [0.5, 3.5]}
  cov:    {type: covariance}
  itfe:   {type: itfe, filters: 8, ranking: numeric, log: false}
  scale:  {type: standardise}
  logistic: {type: logistic, penalty: l1, cost: 1}
