# What muscles leave: power above the motor rhythms.
rate:   {type: resample, rate: $rate}
trials: {type: epoch, window: $window}
power:  {type: band-power, bands: $bands, segment: 0.5}
lda:    {type: lda}
