version: 1
name: Grosse-Wentrup and Buss 2008
description: >-
  Learning curves on four classes of BCI Competition III IIIa. It needs k3b.gdf, k6b.gdf and l1b.gdf,
  and the competition's true labels as k3b.txt, k6b.txt and l1b.txt beside them.
subjects: [k3b, k6b, l1b]
sessions:
  all: {file: "{subject}.gdf", rejected: keep, labels: "{subject}.txt"}
protocols:  # so many training trials of each class
  "10": {cv: 20x10/class}
  "20": {cv: 20x20/class}
  "30": {cv: 20x30/class}
  "40": {cv: 20x40/class}
  "50": {cv: 20x50/class}
  "60": {cv: 20x60/class, subjects: [k3b]}
  "70": {cv: 20x70/class, subjects: [k3b]}
  "80": {cv: 20x80/class, subjects: [k3b]}
classes: [left, right, feet, tongue]
window: [0, 4]
baseline: jad-heuristic tuned
scenarios:
  - {scenario: jad-heuristic, tune: &cost {logistic.cost: [0.1, 1, 10]}}  # the paper set its penalty by hand
  - {scenario: itfe, tune: *cost}
  - {scenario: itfe-numeric, tune: *cost}
