version: 1
name: Calibration
feedback: none
classes: [left, right]
trials: 20
