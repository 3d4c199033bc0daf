"""Building exported projects, and decoding with them."""

import json
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from product import Array, command
from shell import cmake

EVERY_STAGE = """
boxes:
  rate:   {type: resample, rate: 125}
  few:    {type: channel-select, channels: [C3, Cz, C4, Fz, Pz, CP1]}
  hum:    {type: notch}
  ref:    {type: re-reference, channels: [Cz]}
  live:   {type: channel-select, exclude: [Cz]}
  raw:    {type: epoch, window: [0, 3.5], length: 2, step: 0.75}
  gate:   {type: artefact-gate, most: 400}
  zero:   {type: zero-phase}
  power:  {type: band-power}
  pca:    {type: pca, count: 2, grouped: true}
  gmm:    {type: gmm, components: 2}
  mdwt:   {type: mdwt, from: zero, levels: 3}
  beta:   {type: mvbeta}
  svm:    {type: svm, from: mdwt, gamma: 4}
  bands:  {type: filter-bank, from: live, bands: [8-13, 13-30], design: fir, length: 1}
  trials: {type: epoch, window: [-0.5, 3], length: 2, step: 0.75}
  cov:    {type: covariance, shrinkage: ledoit-wolf}
  guard:  {type: guard, shrinkage: 0}
  pooled: {type: intent}
  follow: {type: recentre, from: guard}
  mdm:    {type: mdm}
  csp:    {type: csp, from: cov, pairs: 1}
  itfe:   {type: itfe, from: cov, filters: 3}
  both:   {type: concatenate, from: [itfe, csp]}
  scale:  {type: standardise}
  sparse: {type: logistic, penalty: l1}
  levels:
    type: hierarchy
    from: scale
    order: [feet]
    priors: {left: 3, right: 1, feet: 2}
    boxes: {few: {type: r2-select, count: 4}, net: {type: mmi-nonlinear}, k: {type: kde-classifier}}
  spread: {type: laplacian, from: hum, channels: [C3, Cz]}
  square: {type: signal-formula, formula: x * x / 100}
  brief:  {type: epoch, window: [0, 3.5], length: 2, step: 0.75}
  level:  {type: time-average}
  burg:   {type: ar-spectrum, from: raw, order: 6, first: 12, last: 12}
  joined: {type: concatenate, from: [level, burg]}
  recent: {type: window-average, count: 2}
  lda:    {type: lda}
  steady: {type: normaliser}
  vote:   {type: vote, from: [levels, sparse, mdm, svm, beta, gmm, pooled, steady]}
  smooth: {type: smooth}
  sure:   {type: threshold, probability: 0.4}
  dwell:  {type: dwell}
  once:   {type: command, least: 0.4}
"""

CLASSIC = """
boxes:
  lap:     {type: laplacian, size: small, channels: [C3, Cz, C4]}
  mix:     {type: spatial-filter, channels: [C3, Cz, C4], weights: {C3: [2, -1, 0], C4: [0, 0, 2]}}
  limit:   {type: clip, least: -20, most: 20}
  trials:  {type: epoch, window: [0.5, 3.5], length: 2, step: 0.5}
  late:    {type: crop, keep: [0.5, 2]}
  burg:    {type: ar-spectrum, detrend: linear}
  mu:      {type: feature-select, bands: [9-12]}
  square:  {type: signal-formula, from: lap, formula: x * x}
  slow:    {type: moving-average}
  all:     {type: channel-average}
  windows: {type: epoch, window: [0.5, 3.5], length: 2, step: 0.5}
  power:   {type: time-average}
  both:    {type: concatenate, from: [mu, power]}
  log:     {type: formula, formula: log(1 + x)}
  recent:  {type: window-average, count: 2}
  decide:
    type: linear-classifier
    weights: {left: {C3 12 Hz: 1, mean: 0.1}, right: {C4 12 Hz: 1}}
  steady:  {type: normaliser, buffer: 5}
"""


def exported(model: Path, folder: Path, *settings: str, **options: Any) -> tuple[Any, Path]:
    """What export says of the project, and its build folder."""
    facts = command("export", model, "--c", folder)
    strict = "-DCMAKE_C_FLAGS=-Wall -Werror"
    return facts, cmake(folder, folder / "build", strict, *settings, **options)


def decode(
    build: Path, values: Array, *flags: object, before: Sequence[str] = (), **options: Any
) -> tuple[list[Any], bytes]:
    """The decisions on values [channels][samples], and what went to standard error."""
    line = [*before, str(build / "decode"), "--binary", *map(str, flags)]
    ended = subprocess.run(
        line, input=values.T.tobytes(), capture_output=True, check=True, **options
    )
    return [json.loads(each) for each in ended.stdout.splitlines()], ended.stderr
