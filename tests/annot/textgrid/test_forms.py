import parselmouth
import pytest
import textgrid
from hypothesis import given, settings
from hypothesis import strategies as st
from parselmouth.praat import call
from praatio.textgrid import openTextgrid

from annot.textgrid import Interval, IntervalTier, Point, PointTier, TextGrid, parse_textgrid, read_textgrid
from exporters.textgrid import format_textgrid
from hece import HeceError

LABELS = ["ışık", 'a "quoted" one', "two\nlines ! 3", " 😀 ", ""]
ODD = TextGrid(
    0,
    5,
    [
        IntervalTier("words", 0, 5, [Interval(at, at + 1, label) for at, label in enumerate(LABELS)]),
        PointTier("", 0, 5, [Point(5e-05, "H*"), Point(2.5, "ğ")]),
        IntervalTier("words", 0, 5, [Interval(0, 1 / 3, "x"), Interval(1 / 3, 5, "")]),
    ],
)


def one_tier(*intervals, start=0):
    return TextGrid(start, 2, [IntervalTier("words", start, 2, [Interval(*interval) for interval in intervals])])


def reread(grid, warn=None):
    return parse_textgrid(format_textgrid(grid).encode(), "x.TextGrid", warn=warn)


def as_praat_reads(path):
    grid, tiers = parselmouth.read(str(path)), []
    for tier in range(1, call(grid, "Get number of tiers") + 1):
        if call(grid, "Is interval tier", tier):
            count, fields = "intervals", ("start time of interval", "end time of interval", "label of interval")
        else:
            count, fields = "points", ("time of point", "label of point")
        numbers = range(1, call(grid, f"Get number of {count}", tier) + 1)
        entries = [tuple(call(grid, f"Get {field}", tier, at) for field in fields) for at in numbers]
        tiers.append((call(grid, "Get tier name", tier), entries))
    return tiers


@pytest.mark.parametrize("form", ["text file", "short text file", "binary file", "chronological text file"])
def test_reads_every_form_that_praat_saves(save, tmp_path, form):
    call(parselmouth.read(str(save("a.TextGrid", ODD))), f"Save as {form}", str(tmp_path / "b"))
    assert read_textgrid(tmp_path / "b") == ODD


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1254"])
def test_reads_every_encoding(turkish, encoding):
    grid = one_tier((0, 1, "ışık"), (1, 2, "dağ"))
    data = format_textgrid(grid).replace("\n", "\r\n").encode(encoding)
    assert parse_textgrid(data, "x", turkish.language) == grid


def test_skips_comments_and_words():
    text = b'"ooTextFile" "TextGrid" 0 2 ! 9 "no"\n<exists> 1 tier2 "IntervalTier" "words" 0 2 1 coming 0 2e0 "a!"'
    assert parse_textgrid(text, "x") == one_tier((0, 2, "a!"))


@pytest.mark.parametrize(
    "grid",
    [
        one_tier((0, 5e-05, "a"), (5e-05, 2, 'b "c"\nd')),
        one_tier((0, 1, "item [2]"), (1, 2, "intervals [3]:")),
        TextGrid(-1, 2, [*one_tier((-1, 1, "a"), (1, 2, "b"), start=-1).tiers, PointTier("p", -1, 2, [Point(1, "c")])]),
    ],
)
def test_three_other_readers_agree(save, grid):
    path = save("a.TextGrid", grid)
    wanted = [[tuple(entry) for entry in tier[-1]] for tier in grid.tiers]
    assert [entries for _, entries in as_praat_reads(path)] == wanted
    assert [[tuple(entry) for entry in tier.entries] for tier in openTextgrid(str(path), True).tiers] == wanted
    other = textgrid.TextGrid.fromFile(str(path))
    assert [[entry.mark for entry in tier] for tier in other] == [[entry[-1] for entry in tier] for tier in wanted]


@settings(max_examples=60)
@given(st.lists(st.floats(-1e6, 1e6), min_size=2, max_size=5, unique=True), st.text('a "!\n[]<=1.ş', max_size=8))
def test_what_is_written_is_read_back(times, label):
    times.sort()
    intervals = [Interval(start, end, label) for start, end in zip(times, times[1:], strict=False)]  # noqa: RUF007
    grid = TextGrid(times[0], times[-1], [IntervalTier(label, times[0], times[-1], intervals)])
    assert reread(grid) == grid


def test_mends_a_tiny_overlap_and_a_tier_past_the_end():
    grid = reread(one_tier((0, 1.0000001, "a"), (1, 2.5, "b")))
    assert (grid.end, grid.tiers[0].intervals) == (2.5, [(0, 1, "a"), (1, 2.5, "b")])


def test_keeps_the_label_of_an_interval_without_length():
    warnings = []
    grid = reread(one_tier((0, 1, "a"), (1, 1, "b"), (1, 1, ""), (1, 2, "c")), warnings.append)
    assert grid.tiers[0].intervals == [(0, 1, "a"), (1, 1.00002, "b"), (1.00002, 2, "c")]
    assert len(warnings) == 1 and '"b" at 1 s' in warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("xmax = 1 ", "xmax = 1.2 ", r'tier "words": "a" \(0–1.2 s\) overlaps "b"'),
        ("xmax = 1 ", "xmax = 1,5 ", r"x:17: expected a time such as 1.25, not 1,5"),
        ("xmax = 1 ", "xmax = 1e999 ", r"x:17: expected a time"),
        ("intervals: size = 2", "intervals: size = 3", "x:22: the file ends"),
        ("intervals: size = 2", "intervals: size = 1", "x:20: more follows"),
        ('"TextGrid"', '"Pitch 1"', "saved this as a Pitch"),
        ("ooTextFile", "letter", "not a TextGrid"),
    ],
)
def test_names_the_place_of_a_fault(old, new, message):
    with pytest.raises(HeceError, match=message):
        parse_textgrid(format_textgrid(one_tier((0, 1, "a"), (1, 2, "b"))).replace(old, new).encode(), "x")


def test_a_binary_file_cut_anywhere_is_an_error(save, tmp_path):
    parselmouth.read(str(save("a.TextGrid", ODD))).save_as_binary_file(str(tmp_path / "b"))
    data = (tmp_path / "b").read_bytes()
    for length in range(12, len(data)):
        with pytest.raises(HeceError, match="cut short"):
            parse_textgrid(data[:length], "x")


def test_shared_grids_come_out_whole(hece, shared, tmp_path):
    result = hece("annotate", shared / "textgrids", "-o", tmp_path)
    misread_by_praat = {"cp1254", "utf16le_nobom", "zero_length"}
    causes = ("no words tier", 'tier "words": ', "its phones are not in a set")  # the last is English, in SAMPA
    for source in (shared / "textgrids").glob("*/*.TextGrid"):
        output = tmp_path / source.parent.name / source.name
        if not output.exists():
            assert any(f"Failed: {source}: {cause}" in result.stderr for cause in causes)
            continue
        openTextgrid(str(output), True)
        textgrid.TextGrid.fromFile(str(output))
        if source.stem not in misread_by_praat:
            for (name, before), (new_name, after) in zip(as_praat_reads(source), as_praat_reads(output), strict=False):
                assert (new_name, after) == (name, [pytest.approx(entry, abs=1e-6) for entry in before])
    assert result.stderr.count("Failed: ") == 6
