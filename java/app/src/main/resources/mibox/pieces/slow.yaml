# What the eyes leave: a gaze shifts the level in some part of the trial, and blinks add power.
rate:   {type: resample, rate: $rate}
slow:   {type: band-pass, band: 0.3-4, order: 2}
trials: {type: epoch, window: $window}
power:  {type: band-power, bands: [1-4]}
first:  {type: crop, from: trials, keep: $first}
early:  {type: time-average}
second: {type: crop, from: trials, keep: $second}
middle: {type: time-average}
third:  {type: crop, from: trials, keep: $third}
late:   {type: time-average}
all:    {type: concatenate, from: [power, early, middle, late]}
lda:    {type: lda}
