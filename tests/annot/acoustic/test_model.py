"""The model's file, and --model."""

import json
import pickle

import pytest

from annot.acoustic.model import format_model, read_model
from hece import align
from tests.annot.acoustic.corpora import EXAMPLES, phones_by_word, said, suspects, tier


@pytest.fixture
def fields(trained):
    return json.loads((trained / "acoustic.model").read_bytes())


def test_it_is_versioned_json_that_reads_back_unchanged(trained, fields):
    assert (fields["format"], fields["version"], fields["language"]) == ("hece acoustic model", 1, "Turkish")
    assert format_model(read_model(trained / "acoustic.model")) == (trained / "acoustic.model").read_bytes()


def test_it_gives_the_grids_of_the_run_that_trained_it(trained, turkish, snapshot, tmp_path):
    align(EXAMPLES, tmp_path / "given", analyzer=turkish, model=trained / "acoustic.model")
    align(EXAMPLES, tmp_path / "draft", analyzer=turkish, draft=True)
    assert snapshot(tmp_path / "given" / "deniz") == snapshot(trained / "deniz")
    assert snapshot(tmp_path / "draft" / "deniz") != snapshot(trained / "deniz")
    assert not list(tmp_path.rglob("*.model"))


def test_it_aligns_new_recordings_and_phones_that_it_never_heard(aligned, fields, save):
    del fields["phones"]["tʃ"]
    out = aligned({"a": said("tr-half", "Masada üç buçuk ekmek var.")}, model=save("m", json.dumps(fields)))
    assert phones_by_word(out, "a")["buçuk"] == "b u tʃ u k" and not suspects(out)
    given = [word.start for word in tier(out, "a")]
    assert given == pytest.approx([word.start for word in tier(aligned({}, draft=True), "a")], abs=0.04)


def changed(**new):
    return lambda fields: json.dumps(fields | new).encode()


def gaussian(**new):
    return lambda fields: json.dumps(fields | {"silence": [fields["silence"][0] | new]}).encode()


DAMAGED = {
    "empty": lambda fields: b"",
    "cut short": lambda fields: json.dumps(fields).encode()[:5000],
    "a pickle": pickle.dumps,
    "MFA's zip": lambda fields: b"PK\x03\x04" + bytes(200),
    "other JSON": lambda fields: b'[{"a": 1}]',
    "nested": lambda fields: b'{"a":' * 100_000,
    "another format": changed(format="other"),
    "no version": changed(version=None),
    "no phones": changed(phones={}),
    "two states": lambda fields: changed(phones={"a": fields["phones"]["a"][:2]})(fields),
    "uneven states": lambda fields: changed(phones={"a": fields["phones"]["a"][:2], "e": [fields["silence"]] * 4})(
        fields
    ),
    "no silence": changed(silence=[]),
    "not a number": gaussian(mean=[float("nan")] * 39),
    "a huge number": gaussian(weight=10**400),
    "no variance": gaussian(variance=[0] * 39),
    "other features": gaussian(mean=[0] * 13),
    "one feature": gaussian(mean=[0]),
}


@pytest.mark.parametrize("damage", DAMAGED.values(), ids=DAMAGED)
def test_a_damaged_model_is_refused_before_anything_is_written(hece, fields, damage, tmp_path):
    (path := tmp_path / "bad.model").write_bytes(damage(fields))
    result = hece("align", EXAMPLES, "-o", tmp_path / "out", "--model", path)
    assert result.exit_code == 2 and f"{path}: not a model of Hece's, or damaged" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("new", "options", "message"),
    [
        ({"version": 2}, [], "needs a newer Hece"),
        ({}, ["--draft"], "either --model or --draft"),
        ({}, ["--lang", "en"], "a model of Turkish, in other phones. Choose its language with --lang"),
    ],
)
def test_a_model_that_cannot_serve_says_why(hece, fields, save, tmp_path, new, options, message):
    result = hece("align", EXAMPLES, "-o", tmp_path / "out", "--model", save("m", json.dumps(fields | new)), *options)
    assert result.exit_code == 2 and message in result.stderr


def test_a_missing_model_is_named(hece, tmp_path):
    result = hece("align", EXAMPLES, "-o", tmp_path / "out", "--model", tmp_path)
    assert result.exit_code == 2 and "acoustic.model: No such file" in result.stderr
