version: 1
name: Band power with conditional MI
description: Band powers, selected by conditional mutual information, and a linear SVM (Schiatti et al. 2016).
boxes:
  channels: {type: channel-select, preset: none}  # epoc keeps the Emotiv EPOC's channels
  average:  {type: re-reference}
  trials:   {type: epoch, window: [1, 3]}
  band:     {type: zero-phase, band: 8-30, length: 0.5}  # the paper's order 50, at its 100 Hz
  power:    {type: band-power, bands: [8-13, 13-18, 18-23, 23-28, 13-30]}
  select:   {type: cmi-select, count: 7, bins: 4, permutations: 100}
  scale:    {type: standardise}
  svm:      {type: svm}
