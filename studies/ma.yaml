version: 1
name: Ma's neutral vectors
description: >-
  Finger against tongue in the ECoG of BCI Competition III I, from its training day to its test day.
  It needs Competition_train.mat, Competition_test.mat and true_labels.txt.
subjects:
  ECoG:
    train: {file: Competition_train.mat, rate: 1000}
    test: {file: Competition_test.mat, rate: 1000, labels: true_labels.txt}
protocols:
  across: {train: train, test: test}
classes: {finger: 769, tongue: 770}  # the labels -1 and 1
window: [0, 3]
scenarios:
  - scenario: mvbeta
    sweep:
      channels.count: &counts [1, 5, 10, 15, 20, 25]
      channels.criterion: &criteria [fisher-ratio, classification-rate]
      mvbeta.keep: [1, 2, 3, 4]
  - {scenario: super-dirichlet, sweep: &channels {channels.count: *counts, channels.criterion: *criteria}}
  - {scenario: mdwt-svm, sweep: *channels}
  - {scenario: mdwt-pca, sweep: *channels}
