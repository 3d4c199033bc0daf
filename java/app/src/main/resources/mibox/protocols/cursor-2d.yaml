version: 1
name: Cursor 2D
feedback: cursor
classes: [left, right, fists, feet]
trials: 6
runs: 3
cue: 2
imagery: 10
words:
  instructions: Sit still. Steer the ball into the lit target, by imagining how that movement feels.
