version: 1
name: The boxes that no bundled scenario has
boxes:
  source: {type: lsl-source, address: amplifier}
  rate:   {type: resample, rate: 96}
  hum:    {type: notch, frequency: 40}
  band:   {type: band-pass, band: 8-30}
  trials: {type: epoch, window: [0.5, 3.5], length: 2, step: 1}
  gate:   {type: artefact-gate, most: 500}
  mdwt:   {type: mdwt, levels: 2}
  pnt:    {type: pnt, keep: 1}
  power:  {type: band-power, from: gate, bands: [8-30]}
  both:   {type: concatenate, from: [pnt, power]}
  lda:    {type: lda}
  smooth: {type: smooth, time: 3}
  sure:   {type: threshold, probability: 0.8}
  dwell:  {type: dwell, time: 1}
  sink:   {type: appconnector-sink, signal: probabilities}
