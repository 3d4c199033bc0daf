version: 1
name: Self-paced
feedback: self-paced
classes: [left, right, rest]
trials: 8
cross: 0
cue: 0
imagery: 5
rest: 8
jitter: 6
scenario: self-paced
words:
  instructions: Relax, and no command should come. When a target lights up, imagine that movement until it answers.
