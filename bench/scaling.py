"""How the time to train grows with the data, and the commands that must simply be quick."""

from pathlib import Path

import numpy as np
from timing import mibox, row, table

SIZES = {
    "200 trials, 26 channels, 250 Hz": (200, 26, 250),
    "2000 trials": (2000, 26, 250),
    "2500 Hz": (200, 26, 2500),
    "256 channels": (200, 256, 250),
}
SCENARIOS = (["csp-lda"], ["tangent-lr"], ["mmi-linear"], ["mmi-linear", "--set", "mmi.batch=100"])
NOISE_CLASSES = ("--classes", "a=Stimulus/0,b=Stimulus/1")


def write_noise(header: Path, trials: int, channels: int, rate: int, seed: int) -> Path:
    """BrainVision trials of 4 s, in which one class has a little more power on two channels."""
    rng = np.random.default_rng(seed)
    with header.with_suffix(".eeg").open("wb") as data:
        for trial in range(trials):
            values = 500 * rng.standard_normal((4 * rate, channels), np.float32)
            values[:, :2] *= 1 + 0.1 * (trial % 2)
            data.write(values.astype("<i2").tobytes())
    marks = (f"Mk{t + 1}=Stimulus,{t % 2},{4 * rate * t + 1},1,0\n" for t in range(trials))
    header.with_suffix(".vmrk").write_text("[Marker Infos]\n" + "".join(marks))
    header.write_text(
        f"[Common Infos]\nDataFile={header.stem}.eeg\nMarkerFile={header.stem}.vmrk\n"
        f"DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels={channels}\n"
        f"SamplingInterval={1e6 / rate}\n[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\n"
        + "".join(f"Ch{c + 1}=E{c + 1},,0.1,uV\n" for c in range(channels))
    )
    return header


def run(folder: Path) -> None:
    model, large, small = folder / "model.json", folder / "large.edf", folder / "small.edf"
    mibox("simulate", "--channels", 64, "--trials", 100, "-o", large)
    mibox("simulate", "--trials", 5, "-o", small)
    table("whole process", "seconds")
    trained = mibox("train", "default", large, "-o", model, repeats=3)
    row("`train default`, 64 channels, 200 trials", f"{trained.seconds:.2f}")
    row("`inspect`, 22 channels, a minute", f"{mibox('inspect', small, repeats=7).seconds:.2f}")
    table("`train`, in seconds", *(f"`{' '.join(each)}`" for each in SCENARIOS))
    test = write_noise(folder / "test.vhdr", 1000, 26, 250, seed=1)
    for name, size in SIZES.items():
        file, cells = write_noise(folder / "noise.vhdr", *size, seed=0), []
        for scenario in SCENARIOS:
            trained = mibox("train", *scenario, file, *NOISE_CLASSES, "-o", model)
            cells.append(f"{trained.seconds:.1f}")
            if size[1:] == (26, 250):
                cells[-1] += f" ({mibox('predict', model, test).result['accuracy']:.1%} right)"
        row(name, *cells)
