import numpy as np
import pytest
import soundfile


def test_plot_highlights_the_stressed_syllable(hece, annotated, save, tmp_path):
    image = pytest.importorskip("matplotlib.image")
    path = save("a.TextGrid", annotated("kitap=c i t a p").grid)
    soundfile.write(path.with_suffix(".wav"), np.sin(np.arange(40_000)) / 2, 8000)
    result = hece("plot", path, "-o", tmp_path / "a.png", "--start", 1, "--end", 3)
    assert (result.exit_code, result.stderr) == (0, "")
    pixels = image.imread(tmp_path / "a.png")
    columns = np.flatnonzero((abs(pixels[..., :3] - [1, 0.82, 0.4]).sum(axis=2) < 0.02).any(axis=0)) / pixels.shape[1]
    assert 0.5 < columns.min() < 0.6 and columns.max() > 0.95


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--tiers", "tones"], 'no tier "tones"'), (["--start", 9], "--start and --end"), (["-o", "a.doc"], ".png")],
)
def test_plot_names_bad_usage(hece, grid, save, tmp_path, arguments, message):
    pytest.importorskip("matplotlib")
    result = hece("plot", save("a.TextGrid", grid("ev=e v")), "-o", tmp_path / "a.png", *arguments)
    assert (result.exit_code, message in result.stderr) == (2, True)
