"""Ruby: the reading that is printed beside Han characters. It is no second word, and it says how the first is read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lexicon.candidates import Candidate

_HAN = "[々〆ヶ\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af]"
_KANA = "[ぁ-ゖァ-ヺー]{1,30}"
_TONED = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"
_PINYIN = rf"(?=[A-Za-zü' ]*[{_TONED}])[A-Za-zü' {_TONED}]{{1,60}}|[ㄅ-ㄯˊˇˋ˙ ]{{1,40}}"
# `base` is the text that is read so, where the form marks it. Otherwise it is some of the Han characters before.
_FORMS = (
    r"(?:<ruby>|(?<=>))(?:<rb>)?(?P<base>[^<>]{1,30})(?:</rb>)?(?:<rp>.</rp>)?"
    r"<rt>(?P<reading>[^<>]{0,60})</rt>(?:<rp>.</rp>)?(?:</ruby>)?",
    rf"\|(?P<base>[^|《》]{{1,30}})《(?P<reading>{_KANA})》",  # Aozora Bunko
    rf"\{{(?P<base>{_HAN}{{1,30}})\|(?P<reading>{_KANA})\}}",  # Markdown
    rf"(?<={_HAN})(?:《(?P<reading>{_KANA})》)",
    rf"(?<={_HAN})[(\[〔【](?P<reading>[ぁ-ゖ][ぁ-ゖー]{{0,29}}|{_PINYIN})[)\]〕】]",
)
_DOUBTFUL = re.compile(rf"(?<={_HAN})\((?P<reading>[ァ-ヺー]{{1,30}})\)")  # 東京(トウキョウ), but 会社(トヨタ)
_MAY_HAVE_RUBY = re.compile(r"[(\[〔【《{<]")
_HAN_RUN = re.compile(rf"{_HAN}{{1,30}}$")


class Ruby(NamedTuple):
    start: int  # of its base, in the line without ruby
    end: int
    reading: str
    is_exact: bool  # the form marks where the base begins


def around_ruby(
    text: str,
    candidates: Callable[[str, list[Ruby]], list[Candidate]],
    is_reading: Callable[[str, str], bool] = lambda _base, _kana: False,
) -> list[Candidate]:
    """The candidates of the line without its ruby, at their places in the whole line.

    Katakana in round brackets is ruby only if `is_reading` of the characters before it.
    """
    if not _MAY_HAVE_RUBY.search(text) or not (matches := list(_matches(text, is_reading))):
        return candidates(text, [])
    places: list[int] = []
    rubies, done = [], 0
    for match in matches:
        places += range(done, match.start())
        base = match.groupdict().get("base")
        length = len(base or _base_before(text, match.start()))
        places += range(*match.span("base")) if base else ()
        rubies.append(Ruby(len(places) - length, len(places), match["reading"], bool(base)))
        done = match.end()
    places += range(done, len(text))
    found = candidates("".join(text[at] for at in places), rubies)
    return [edge._replace(start=places[edge.start], end=places[edge.end - 1] + 1) for edge in found]


def _matches(text: str, is_reading: Callable[[str, str], bool]) -> Iterator[re.Match[str]]:
    found = [match for form in _FORMS[0 if "<rt>" in text else 1 :] for match in re.finditer(form, text)]
    found += (one for one in _DOUBTFUL.finditer(text) if is_reading(_base_before(text, one.start()), one["reading"]))
    done = 0
    for match in sorted(found, key=re.Match.start):
        if match.start() >= done:
            done = match.end()
            yield match


def _base_before(text: str, end: int) -> str:
    return run[0] if (run := _HAN_RUN.search(text[max(0, end - 30) : end])) else ""
