"""OpenViBE's stock scenarios, imported: against SciPy, and in the designer's page."""

import re
import shutil
from xml.etree import ElementTree

import mne
import numpy as np
import pytest
from designer import MARKUP, go, look, node, press
from playwright.sync_api import expect
from product import command
from scipy import linalg, signal, special

pytestmark = pytest.mark.untimed

RATE = 160
STRIP = ["C3", "Cz", "C4", "FC3", "FC4", "C5", "C1", "C2", "C6", "CP3", "CP4"]
ONLINE = "mi-csp-4-online.xml"
CSP = "csp-spatial-filter.cfg"
LDA = "motor-imagery-bci-config-classifier.cfg"
WEIGHTS = np.array([[0.9, -0.4, 0.3, -0.7, 0.2, 0.1], [-0.5, 0.6, -0.2, 0.4, 0.3, -0.6]])

# The probability of left in windows 0, 1 and 900, from OpenViBE 3.4's player on the same files.
PLAYER = {
    11: [0.9720786511629, 0.9726048552421, 0.9704468339293],
    3: [0.0052330197221, 0.0047287059259, 0.0030777881054],
}


def stock(captures, folder):
    for file in (*captures.glob("mi-csp-*.xml"), captures / CSP):
        shutil.copyfile(file, folder / file.name)


def record(data, channels, file):
    """Real EEG in µV and its cues, also as a file in OpenViBE's layout."""
    raw = mne.io.read_raw_edf(data / "eegmmidb/S007R08.edf", verbose="error")
    names = [name.strip(".").upper() for name in raw.ch_names]
    eeg = raw.get_data([names.index(name.upper()) for name in channels], units="uV").round()
    codes = zip(raw.annotations.onset, raw.annotations.description, strict=True)
    cues = {round(onset * RATE): 768 + int(code[1]) for onset, code in codes if code != "T0"}
    lines = [f"Time:{RATE}Hz,Epoch,{','.join(channels)},Event Id,Event Date,Event Duration"]
    for t, row in enumerate(eeg.T):
        event = f"{cues[t]},{t / RATE},0" if t in cues else ",,"
        lines.append(f"{t / RATE},{t // 32},{','.join(map(str, row))},{event}")
    file.write_text("\n".join(lines) + "\n")
    return eeg, cues


def temporal_filter(eeg):
    band = signal.butter(5, (8, 30), "bandpass", fs=RATE, output="sos")
    return signal.sosfilt(band, eeg - eeg[:, :1])


def windows(filtered):
    """As OpenViBE's Time based epoching gives them: window, channel, sample."""
    return np.lib.stride_tricks.sliding_window_view(filtered, RATE, 1)[:, ::10].swapaxes(0, 1)


def features(filters, cut):
    return np.log1p(((filters @ cut) ** 2).mean(-1))


def probabilities(*arguments):
    return np.array([[*t["probabilities"].values()] for t in command(*arguments)["trials"]])


def trained_files(captures, folder, channels):
    """The stock filters with planted weights, or the files of OpenViBE 3.4's trainers."""
    stock(captures, folder)
    lda = ElementTree.parse(captures / "classifier-lda.cfg")
    if channels == 3:
        shutil.copyfile(captures / "spatial-filter-matrix.txt", folder / "matrix.txt")
        values = ("1", "1", "1", "${Player_ScenarioDirectory}/matrix.txt")
        settings = "".join(f"<SettingValue>{value}</SettingValue>" for value in values)
        (folder / CSP).write_text(
            f"<OpenViBE-SettingsOverride>{settings}</OpenViBE-SettingsOverride>"
        )
        numbers = re.findall(r"\S+e[+-]\d+", (folder / "matrix.txt").read_text())
    else:
        numbers = ElementTree.parse(folder / CSP).findtext("SettingValue", "").split()
        for weights, row in zip(lda.iter("Weights"), WEIGHTS, strict=True):
            weights.text = " ".join(map(str, row))
    lda.write(folder / LDA)
    return (
        np.array(numbers, float).reshape(-1, channels),
        np.array([str(weights.text).split() for weights in lda.iter("Weights")], float),
        np.array([bias.text for bias in lda.iter("Bias")], float),
    )


@pytest.mark.parametrize("channels", PLAYER)
def test_a_model_gives_what_openvibe_computes(captures, data, tmp_path, channels):
    filters, weights, bias = trained_files(captures, tmp_path, channels)
    day = tmp_path / "day.csv"
    eeg, _ = record(data, STRIP[:channels], day)
    scenarios = tmp_path.glob("*.xml")
    model = command("import", *scenarios, "--like", day, "-o", tmp_path / "mine.yaml")["model"]

    ours = probabilities("predict", model, day, "--sliding", 1 / 16)

    theirs = special.softmax(
        features(filters, windows(temporal_filter(eeg))) @ weights.T + bias, axis=1
    )
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-9)
    np.testing.assert_allclose(ours[[0, 1, 900], 0], PLAYER[channels], rtol=0, atol=1e-9)


def test_the_scenario_trains_filters_of_length_one_and_an_lda(captures, data, tmp_path):
    day, mine, model = tmp_path / "day.csv", tmp_path / "mine.yaml", tmp_path / "mine.json"
    eeg, cues = record(data, STRIP, day)
    result = command("import", *captures.glob("mi-csp-*.xml"), "-o", mine)
    assert result["model"] is None
    assert f"{LDA} is not there" in result["no_model"]
    command("train", mine, day, "--classes", result["classes"], "-o", model)

    ours = probabilities("predict", model, day, "--sliding", 1 / 16)

    filtered = temporal_filter(eeg)
    trials = [
        np.vstack([windows(filtered[:, t + 80 : t + 720]) for t in cues if cues[t] == code])
        for code in (769, 770)
    ]
    *trials, used = (cut - cut.mean(-1, keepdims=True) for cut in (*trials, windows(filtered)))
    left, right = (np.mean([w @ w.T / np.sum(w * w) for w in cut], 0) for cut in trials)
    filters = linalg.eigh(left, right)[1][:, [0, 1, 2, -3, -2, -1]].T
    filters /= np.linalg.norm(filters, axis=1, keepdims=True)
    left, right = (features(filters, cut) for cut in trials)
    within = np.mean([np.cov(x.T, bias=True) for x in (left, right)], 0)
    centred = features(filters, used) - (left.mean(0) + right.mean(0)) / 2
    score = centred @ np.linalg.solve(within, left.mean(0) - right.mean(0))
    np.testing.assert_allclose(ours[:, 0], special.expit(score), rtol=0, atol=1e-6)


def test_the_designer_opens_them_with_the_commands_list(captures, designer, page, tmp_path):
    folder = designer.folder / "graz"
    folder.mkdir()
    trained_files(captures, folder, 11)
    text = (folder / ONLINE).read_text()
    (folder / ONLINE).write_text(text.replace("Graz visualization", MARKUP.replace("<", "&lt;")))
    listed = command("import", *sorted(folder.glob("*.xml")), "-o", tmp_path / "mine.yaml")
    notes = page.get_by_role("region", name="Import from OpenViBE")

    def choose(label):
        page.get_by_label("Scenario to open").select_option(label=label)
        press(page, "Open")

    page.goto(designer.url)
    go(page, "Design")
    choose("graz/*.xml (OpenViBE)")
    for title, key in (("Left out", "left_out"), ("What differs", "differences")):
        expect(notes.get_by_role("group", name=title).get_by_role("listitem")).to_have_text(
            [f"{remark['box']}: {remark['why']}" for remark in listed[key]]
        )
    expect(notes).to_contain_text(f"{MARKUP}: it only draws")
    expect(notes).not_to_contain_text("columns have no names")
    look(page, "import")
    assert not node(page, "box", "patterns")["faulty"]

    choose(f"graz/{ONLINE} (OpenViBE)")
    expect(notes).to_contain_text("its 11 columns have no names")
    look(page, "import-online")
    press(page, "Save")
    expect(page.get_by_text("Saved my-openvibe.yaml")).to_be_visible()
    saved = (designer.folder / "my-openvibe.yaml").read_text()
    assert "[0.2703843, -0.2033501," in saved
    assert "columns have no names" in saved
    choose("default (bundled)")
    expect(notes).to_be_hidden()

    # A scenario cannot make the designer read what lies outside its folder.
    shutil.move(folder / LDA, tmp_path)
    (folder / ONLINE).write_text(
        text.replace(f"${{Player_ScenarioDirectory}}/{LDA}", f"../../{LDA}")
    )
    imported = designer.call("open", openvibe=[f"graz/{ONLINE}"])["imported"]
    assert f"graz/{LDA} is not there" in imported["untrained"]
