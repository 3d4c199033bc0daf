version: 1
name: Every bundled scenario on public recordings
description: The table of docs/choosing.md. Run it with --data "$MIBOX_DATA".
subjects: [S001, S002, S003, S004, S005, S006, S007, S008, B01, B03, B05, B07, B09]
sessions:
  hands: ["eegmmidb/{subject}R04.edf", "eegmmidb/{subject}R08.edf", "eegmmidb/{subject}R12.edf"]
  feet:  ["eegmmidb/{subject}R06.edf", "eegmmidb/{subject}R10.edf", "eegmmidb/{subject}R14.edf"]
  early: "bci-iv-2b/{subject}0?T.edf"
  late:  "bci-iv-2b/{subject}0?E.edf"
protocols:
  eegmmidb left/right:
    {cv: files, sessions: hands, subjects: &physionet [S001, S002, S003, S004, S005, S006, S007, S008]}
  eegmmidb fists/feet: {cv: files, sessions: feet, subjects: *physionet}
  IV 2b: {train: early, test: late, subjects: [B01, B03, B05, B07, B09]}
baseline: tangent-lr
scenarios:
  [default, tangent-csp, tangent-adaptive, tangent-lr, mdm, csp-lda, csp-kde, fbcsp-kde, fbcsp-r2, fbcsp-sda,
   fbcsp-mrmr, fbcsp-mi, mmi-linear, mmi-nonlinear, smig-lda, itfe, itfe-numeric, jad-heuristic,
   cmi-bandpower, mvbeta, super-dirichlet, mdwt-svm, mdwt-pca,
   mmi-adaptive, smig-adaptive, itfe-adaptive, mu-rhythm]
