version: 1
name: mDWT with an SVM
description: Wavelet shares of the best channels, with a Gaussian-kernel SVM; a baseline (Ma).
boxes:
  band:     {type: band-pass, band: 7-30}
  trials:   {type: epoch, window: [0.5, 3.5]}
  mdwt:     {type: mdwt, levels: 4}
  channels: {type: channel-rank, count: 15, criterion: fisher-ratio}
  svm:      {type: svm, gamma: 4, cost: 1}
