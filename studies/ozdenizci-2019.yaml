version: 1
name: Özdenizci and Erdoğmuş 2019
description: >-
  Four classes of BCI Competition IV 2a, within each day and across days. It needs A01T.gdf to
  A09E.gdf, and the competition's true labels as A01E.mat to A09E.mat beside them.
subjects: [A01, A02, A03, A04, A05, A06, A07, A08, A09]
sessions:  # The paper keeps the trials that are marked as rejected.
  day 1: {file: "{subject}T.gdf", rejected: keep}
  day 2: {file: "{subject}E.gdf", rejected: keep, labels: "{subject}E.mat"}
protocols:
  day 1: {cv: 5x5, sessions: day 1}
  day 2: {cv: 5x5, sessions: day 2}
  day 1 to 2: {train: day 1, test: day 2}
  day 2 to 1: {train: day 2, test: day 1}
classes: [tongue, feet, right, left]  # the levels of its hierarchy
baseline: mmi-linear
scenarios:
  - csp-kde
  - fbcsp-kde
  - fbcsp-r2
  - fbcsp-sda
  - fbcsp-mrmr
  - {scenario: fbcsp-mi, tune: {select.count: [2, 4, 6]}}
  - mmi-linear
  - mmi-nonlinear
