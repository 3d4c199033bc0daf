version: 1
name: Graz
feedback: bar
classes: [left, right]
trials: 10
runs: 3
words:
  instructions: Sit still. At each arrow, imagine how that movement feels, and make the bar grow that way.
