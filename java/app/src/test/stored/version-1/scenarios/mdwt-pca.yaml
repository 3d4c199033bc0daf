version: 1
name: mDWT with PCA
description: Wavelet shares of the best channels, with PCA and Gaussian densities; a baseline (Ma).
boxes:
  band:     {type: band-pass, band: 7-30}
  trials:   {type: epoch, window: [0.5, 3.5]}
  mdwt:     {type: mdwt, levels: 4}
  channels: {type: channel-rank, count: 15, criterion: fisher-ratio}
  pca:      {type: pca, count: 2, grouped: true}
  gmm:      {type: gmm, components: 1}
