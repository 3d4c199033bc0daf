# What OpenViBE's boxes become. An import takes these one at a time.
reference:  {type: re-reference, channels: $channels}
keep:       {type: channel-select, channels: $channels}
drop:       {type: channel-select, exclude: $channels}
band:       {type: band-pass, band: $band, order: $order}
spatial:    {type: spatial-filter, weights: $weights, channels: $channels}
signal-dsp: {type: signal-formula, formula: $equation}
trials:     {type: epoch, window: $window, length: $length, step: $step}
dsp:        {type: formula, formula: $equation}
mean:       {type: time-average}
cov:        {type: covariance, shrinkage: $shrinkage}
patterns:   {type: csp, pairs: $pairs, output: power}
classifier: {type: lda, shrinkage: $shrinkage}
trained:    {type: linear-classifier, bias: $bias, weights: $weights}
