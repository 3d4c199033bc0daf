version: 1
name: Schiatti and others 2016
description: >-
  Three windows, with all channels and with the Emotiv EPOC's, on the four real subjects of BCI
  Competition IV 1. It needs the calibration files at 100 Hz. The paper selects features on all
  trials; here each fold selects its own, so expect lower scores.
subjects: [a, b, f, g]
sessions:
  calibration: "BCICIV_calib_ds1{subject}.mat"
protocols:
  ten folds: {cv: 10}
scenarios:
  - scenario: cmi-bandpower
    sweep:
      trials.window: [[0, 2], [1, 3], [2, 4]]
      channels.preset: [none, epoc]
