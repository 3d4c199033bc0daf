"""The commands of the README and the tutorial, as they are printed there."""

import os
import re
import signal
import subprocess

import pytest
from product import ROOT
from shell import sh

pytestmark = pytest.mark.untimed

# One is running this test, and $MIBOX_DATA holds what the other would download.
LEFT_OUT = ("tools/test", "curl ")


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
def test_its_commands_run(data, tmp_path, page):
    for file in (ROOT / "mibox", *data.glob("eegmmidb/S00[178]R*.edf")):
        (tmp_path / file.name).symlink_to(file)
    text = (ROOT / page).read_text()
    for name, body in re.findall(r"`(\w+\.yaml)`:\n\n```yaml\n(.*?)```", text, re.S):
        (tmp_path / name).write_text(body)
    lines = "".join(re.findall(r"```sh\n(.*?)```", text, re.S)).replace("\\\n", "").splitlines()
    options = {"cwd": tmp_path, "env": os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}}
    options["env"].pop("DISPLAY", None), options["env"].pop("WAYLAND_DISPLAY", None)
    printed = ""
    for line in (each for each in lines if not any(part in each for part in LEFT_OUT)):
        if "mibox designer" in line:
            with subprocess.Popen(
                ["bash", "-c", line], stdout=subprocess.PIPE, **options
            ) as server:
                assert b"http://127.0.0.1:" in server.stdout.readline()
                server.send_signal(signal.SIGTERM)
        else:
            printed += sh("bash", "-c", line, **options)
    assert "of 45 trials" in printed
    for line in "".join(re.findall(r"```text\n(.*?)```", text, re.S)).splitlines():
        assert line in printed
