version: 1
name: Mu rhythm
description: BCI2000's classic chain for a cursor. Its weights are set by hand, so left and right need no calibration.
boxes:
  laplacian: {type: laplacian, size: large, channels: [C3, C4]}
  trials:    {type: epoch, window: [0.5, 3.5], length: 1, step: 0.25}
  spectrum:  {type: ar-spectrum, order: 16, width: 3, output: log-power}
  select:    {type: feature-select, channels: [C3, C4], bands: [9-24]}
  classify:
    type: linear-classifier
    weights:        # imagining a hand weakens the rhythm on the other side of the head
      left:  {C4 12 Hz: -1}
      right: {C3 12 Hz: -1}
    otherwise: fit  # for other classes, from all that is selected
  normalise: {type: normaliser}
