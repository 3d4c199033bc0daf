"""One MMI fit, in libmibox and in the NumPy reference: 230 trials, 24 to 2 dimensions."""

import sys
import timeit
from functools import partial

import numpy as np
import product


def main() -> None:
    reference = product.load_reference() or sys.exit("set MIBOX_REFERENCE to reference.py")
    rng = np.random.default_rng(0)
    labels = np.arange(230) % 2
    features = rng.normal(size=(230, 24)) + 0.3 * labels[:, None] * rng.normal(size=24)
    print(f"20 epochs on simulated features; {product.kernel_path()} kernels; best of several")
    for name, hidden in (("MMI-LinT", 0), ("MMI-NonLinT", 30)):
        fit = partial(product.mmi_fit, features, labels, hidden, 20, 0)
        peer = partial(reference.mmi, features, labels, rng, hidden=hidden)
        ours = min(timeit.repeat(fit, number=1, repeat=15))
        theirs = min(timeit.repeat(peer, number=1, repeat=5))
        print(f"{name}: {ours * 1e3:.1f} ms, NumPy {theirs * 1e3:.0f} ms, {theirs / ours:.0f}x")


if __name__ == "__main__":
    main()
