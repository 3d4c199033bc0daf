version: 1
name: Band power through a plugin
boxes:
  bands:  {type: filter-bank, bands: [8-13, 13-30]}
  trials: {type: epoch}
  power:  {type: log-power}
  lda:    {type: lda}
