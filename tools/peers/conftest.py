import os
from pathlib import Path

import numpy as np
import product
import pytest


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def data():
    return Path(os.getenv("MIBOX_DATA") or pytest.skip("MIBOX_DATA is not set"))


@pytest.fixture
def reference():
    return product.load_reference() or pytest.skip("MIBOX_REFERENCE is not set")
