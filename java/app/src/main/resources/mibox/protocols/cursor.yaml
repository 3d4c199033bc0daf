version: 1
name: Cursor
feedback: cursor
classes: [left, right]
trials: 10
runs: 3
cue: 2
imagery: 8
words:
  instructions: Sit still. Steer the ball into the lit target, by imagining how that movement feels.
