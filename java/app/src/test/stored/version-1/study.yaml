version: 1
subjects: [simulated]
sessions: {day: "{subject}.edf"}
protocols: {within: {cv: 2x3}}
classes: [left, right]
scenarios:
  - scenarios/mdm.yaml
  - {scenario: scenarios/csp-lda.yaml, sweep: {csp.pairs: [1, 2]}}
