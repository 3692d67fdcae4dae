import shlex

import pytest

from hece import HeceError
from lexicon.languages.ja.mecab_file import MecabFile
from lexicon.packages import package_file


def test_entries_are_those_that_mecab_finds(japanese):
    from fugashi import GenericTagger

    folder = package_file("unidic-lite", "unidic_lite/dicdir", "ja")
    paths = f"-r {shlex.quote((folder / 'mecabrc').as_posix())} -d {shlex.quote(folder.as_posix())}"
    tagger = GenericTagger(rf"--all-morphs -O '' -F '%m\t%c\t%H\n' -U '' -E '' {paths}")
    file = MecabFile(folder / "sys.dic")
    for word in ["生", "市場", "食べ", "コーヒー", "の", "市場市", "食べる猫"]:
        rows = [row.split("\t") for row in tagger.parse(word).split("\n") if row.startswith(f"{word}\t")]
        assert sorted(file.entries(word)) == sorted((int(cost), features) for _, cost, features in rows)
    assert len(file.entries("生")) > 5


def test_a_truncated_file_is_refused(tmp_path):
    (tmp_path / "sys.dic").write_bytes(b"\0" * 100)
    with pytest.raises(HeceError, match=r"sys\.dic is damaged"):
        MecabFile(tmp_path / "sys.dic")
