import json
import re

import pytest

import hece as package
from exporters.json_lines import json_line
from lexicon.languages import language_codes


def test_jsonl_has_one_line_for_each_line_with_offsets_as_given(hece):
    result = hece("analyze", "--format", "jsonl", stdin="3'te  oku\u00adma!\n\nev\n")
    first, empty, _ = map(json.loads, result.stdout.splitlines())
    assert empty == {"text": "", "tokens": []}
    assert [(t["start"], t["end"], [w["word"] for w in t["words"]]) for t in first["tokens"]] == [
        (0, 4, ["üçte"]), (6, 12, ["okuma"]), (12, 13, []),
    ]  # fmt: skip
    expected = {
        "analysis": "üç+Num+Card^DB+Noun+Zero+A3sg+Pnon+Loc", "ipa": "ytʃ.ˈte", "sampa": 'ytS-"te', "source": "lexicon",
    }  # fmt: skip
    assert expected.items() <= first["tokens"][0]["words"][0]["readings"][0].items()


def test_text_can_interleave_and_trace(hece):
    assert '(ca:-"r)kar+Noun+A3sg(1n)+P2sg+Nom' in hece("analyze", "--interleaved", "karın").stdout
    stages = [line.split()[:2] for line in hece("analyze", "--trace", "zamana").stdout.splitlines()]
    assert ["form", "zama;n+a"] in stages
    assert ["syllables", "za.ma:.ˈna"] in stages


def test_phrase_breaks_and_accents(turkish):
    tokens = turkish.analyze("Ali ve Ayşe, geldi mi?").tokens
    assert [token.phrase_break for token in tokens] == ["", "", "", "minor", "", "", "major"]
    assert [word.accented for token in tokens for word in token.words] == [True, False, True, True, False]


def test_bad_usage_exits_with_2_and_says_what_to_do(hece):
    for arguments, advice in [
        (["--lang", "xx"], "Choose --lang among"),
        (["--option", "seseo"], "soft-g-length"),
        (["--lexicon", "absent.tsv"], "absent.tsv"),
    ]:
        result = hece("analyze", *arguments, "ev")
        assert (result.exit_code, advice in result.stderr) == (2, True)


def test_every_public_name_imports():
    assert all(getattr(package, name).__name__ == name for name in package.__all__)


@pytest.mark.parametrize("lang", ["tr", "en", "zh"])
def test_jsonl_is_the_json_of_to_dict(hece, lang):
    lines = ['karın "2/3" \\ okuma\u2028read 1995, a\x85b', "银行 <unk> Dr. Who?", ""]
    written = hece("analyze", "--format", "jsonl", "--lang", lang, stdin="\n".join(lines) + "\n").stdout
    analyzer = package.Analyzer(lang)
    assert written == "".join(json_line(analyzer.analyze(line).to_dict()) for line in lines)


@pytest.mark.parametrize("lang", language_codes())
def test_lines_in_a_batch_are_read_as_each_is_alone(lang, pytestconfig):
    page = (pytestconfig.rootpath / "docs/languages" / f"{lang}.md").read_text(encoding="utf-8")
    lines = re.findall(r"`([^`\n]+)`", page)[:60]
    analyzer = package.Analyzer(lang, sandhi=True)
    assert len(lines) > 20 and analyzer.analyze_each(lines) == list(map(analyzer.analyze, lines))
