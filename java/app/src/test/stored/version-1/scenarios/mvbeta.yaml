version: 1
name: mDWT with mvBeta
description: Wavelet shares of the best channels, decorrelated, with beta densities (Ma).
boxes:
  band:     {type: band-pass, band: 7-30}
  trials:   {type: epoch, window: [0.5, 3.5]}
  mdwt:     {type: mdwt, levels: 4}
  channels: {type: channel-rank, count: 15, criterion: fisher-ratio}
  mvbeta:   {type: mvbeta, keep: 3, criterion: variance}
