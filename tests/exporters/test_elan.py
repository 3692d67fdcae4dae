from xml.etree.ElementTree import fromstring

import pytest

from annot.textgrid import Point, PointTier

TRANSCRIPT = """<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT AUTHOR="Ece" DATE="2025-05-05T10:00:00+03:00" FORMAT="3.0" VERSION="3.0">
<HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">
<MEDIA_DESCRIPTOR MEDIA_URL="file:///D:/x/köy.wav" MIME_TYPE="audio/x-wav" RELATIVE_MEDIA_URL="./köy.wav"
 TIME_ORIGIN="1000"/></HEADER>
<TIME_ORDER><TIME_SLOT TIME_SLOT_ID="ts1" TIME_VALUE="0"/><TIME_SLOT TIME_SLOT_ID="ts2" TIME_VALUE="5000"/></TIME_ORDER>
<TIER LINGUISTIC_TYPE_REF="speech" PARTICIPANT="Ali" TIER_ID="Ali"><ANNOTATION>
<ALIGNABLE_ANNOTATION ANNOTATION_ID="a1" TIME_SLOT_REF1="ts1" TIME_SLOT_REF2="ts2">
<ANNOTATION_VALUE>Anne, ev!</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>
<TIER LINGUISTIC_TYPE_REF="note" PARENT_REF="Ali" TIER_ID="translation"><ANNOTATION>
<REF_ANNOTATION ANNOTATION_ID="a7" ANNOTATION_REF="a1"><ANNOTATION_VALUE>Mum &amp; home</ANNOTATION_VALUE>
</REF_ANNOTATION></ANNOTATION></TIER>
<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="speech" TIME_ALIGNABLE="true"/>
<LINGUISTIC_TYPE CONSTRAINTS="Symbolic_Association" LINGUISTIC_TYPE_ID="note" TIME_ALIGNABLE="false"/>
<CONSTRAINT DESCRIPTION="one to one" STEREOTYPE="Symbolic_Association"/>
</ANNOTATION_DOCUMENT>
"""
ALIGNED = "=_|anne=a nː e|ev=e v"


@pytest.fixture
def opened():
    """By tier, as pympi-ling reads the file."""
    pympi = pytest.importorskip("pympi")

    def read(path):
        ids = [e.get(key) for e in fromstring(path.read_bytes()).iter() for key in ("ANNOTATION_ID", "TIME_SLOT_ID")]
        assert len(set(ids) - {None}) == len(ids) - ids.count(None)
        file = pympi.Eaf(str(path))
        return {name: [row[:3] for row in file.get_annotation_data_for_tier(name)] for name in file.get_tier_names()}

    return read


def test_any_input_on_request(hece, grid, opened, save, wav, tmp_path):
    source = grid(ALIGNED)
    source.tiers.append(PointTier("", 0, 6, [Point(2, "<H*>\x0b")]))
    save("in/a.TextGrid", source)
    wav("in/a.wav")
    for _ in range(2):
        result = hece("annotate", tmp_path / "in", "-o", tmp_path / "out", "--format", "eaf")
    assert "kept 1 already" in result.stderr and 'MEDIA_URL="../in/a.wav"' in (tmp_path / "out/a.eaf").read_text(
        "utf-8"
    )
    found = opened(tmp_path / "out/a.eaf")
    assert found["syllables"] == [(1000, 2500, "an"), (2500, 4000, "ne"), (4000, 6000, "ev")]
    assert (list(found), found["tier"]) == (["words", "phones", "tier", "syllables", "stress"], [(2000, 2001, "<H*>")])


def test_an_aligned_elan_file_annotates_to_itself(hece, grid, opened, save, tmp_path):
    source = grid(ALIGNED)
    phones = source.tiers[1].intervals
    phones[2], phones[3] = phones[2]._replace(end=3.001), phones[3]._replace(start=3.001)  # its middle is no whole ms
    path = tmp_path / "a.eaf"
    hece("annotate", save("a.TextGrid", source), "-o", path)
    hece("annotate", path, "-o", path)
    first = path.read_bytes()
    assert "Warning" not in hece("annotate", path, "-o", path).stderr and path.read_bytes() == first
    path.write_bytes(first.replace(b">ne<", b">mine<"))
    assert "--replace" in hece("annotate", path, "-o", path).stderr
    assert [opened(path)[name][1][2] for name in ("syllables", "syllables (hece)")] == ["mine", "ne"]
    hece("annotate", path, "-o", path, "--replace")
    assert opened(path)["syllables"][1][2] == "ne"


def test_the_tiers_go_into_a_copy_of_the_transcript(hece, grid, opened, save, wav, read, tmp_path):
    original, audio = save("corpus/köy.eaf", TRANSCRIPT), wav("corpus/köy.wav", 6)
    save("aligned/Ali/köy.TextGrid", grid(ALIGNED))
    options = ["--transcripts", tmp_path / "corpus", "--format", "eaf", "--tiers", "original"]
    assert hece("annotate", tmp_path / "aligned", "-o", tmp_path / "out", *options).exit_code == 0
    found = opened(copy := tmp_path / "out/Ali/köy.eaf")
    assert (found["translation"], found["Ali"]) == ([(0, 5000, "Mum & home")], [(0, 5000, "Anne, ev!")])
    assert found["original"] == [(0, 3000, "Anne,"), (3000, 5000, "ev!")]
    assert [(own.text, audio.samefile(own.audio)) for own in read(copy)] == [("Anne, ev!", True)]
    assert original.read_text("utf-8") == TRANSCRIPT


def test_the_users_file_as_the_output_keeps_its_tiers(hece, grid, opened, save):
    target = save("mine.eaf", TRANSCRIPT)
    assert hece("annotate", save("a.TextGrid", grid(ALIGNED)), "-o", target).exit_code == 0
    assert list(opened(target)) == ["Ali", "translation", "words", "phones", "syllables", "stress"]


def test_a_transcript_alone_gets_pronunciations(hece, opened, save, labels, tmp_path):
    source = save("in/köy.eaf", TRANSCRIPT)
    assert hece("annotate", source.parent, "-o", tmp_path / "out").exit_code == 0
    assert opened(tmp_path / "out/köy.eaf")["pronunciation"] == [(0, 5000, "ˈan.ne ˈev")]
    hece("annotate", source, "-o", tmp_path / "a.TextGrid")
    assert labels(tmp_path / "a.TextGrid", "translation") == ["Mum & home"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TRANSCRIPT[:600], [], "broken XML"),
        ("<html></html>", [], "not an ELAN file"),
        ("<ANNOTATION_DOCUMENT/>", [], "no annotation with times"),
        (TRANSCRIPT, ["--format", "textgrid"], "another format"),
    ],
)
def test_bad_input(text, options, message, hece, save, tmp_path):
    result = hece("annotate", save("a.eaf", text), "-o", tmp_path / "b.eaf", *options)
    assert (result.exit_code, message in result.stderr, (tmp_path / "b.eaf").exists()) == (2, True, False)
