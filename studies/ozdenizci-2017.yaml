version: 1
name: Özdenizci and others 2017
description: >-
  Open against closed palm, from earlier blocks to later ones. The paper's recordings are not public:
  it needs four blocks of your own for each subject, as S1-B1.edf to S4-B4.edf, with the events "open"
  and "close" at the start of each 5 s trial.
subjects: [S1, S2, S3, S4]
sessions:
  B1: "{subject}-B1.edf"
  B2: "{subject}-B2.edf"
  B3: "{subject}-B3.edf"
  B4: "{subject}-B4.edf"
protocols:
  one block: {train: B1, test: [B2, B3, B4]}
  session 1 to 2: {train: [B1, B2], test: [B3, B4]}
  session 2 to 1: {train: [B3, B4], test: [B1, B2]}
  three blocks: {train: [B1, B2, B3], test: B4}
classes: [open, close]
window: [0, 5]
baseline: fbcsp-mi
scenarios:
  - fbcsp-mi
  - {scenario: smig-lda, sweep: {mmi.dimensions: [2, 3, 4, 5, 6, 7, 8]}}
  - {scenario: smig-lda, name: all CSP filters, set: {csp.pairs: 16}}
