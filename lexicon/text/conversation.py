"""The marks of conversation analysts (GAT, Jefferson, HIAT): what they add to the words that were said."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

_EVENTS = """
    applause background bracketed breath breathing click cough coughing coughs crosstalk crying cutoff disfluency
    foreign hes hesitation inaudible laugh laughing laughs laughter lipsmack music noise nsn oov overlap pause
    sigh sighs sil silence sneeze sniff spn static unclear unintelligible unk unknown vocalized yawn
"""
_EVENT_NAME = rf"(?:[a-z]{{1,20}}[_-])?(?:{'|'.join(_EVENTS.split())})(?:[_-][a-z]{{1,20}}){{0,2}}"
NOISE_MARK = re.compile(rf"\[{_EVENT_NAME}\]|<{_EVENT_NAME}>|\{{{_EVENT_NAME}\}}", re.IGNORECASE | re.ASCII)

_L = r"[^\W\d_]"
_VOWELS = "aeiouyıäöüàâéèêëîïôùûáíóúìòăаеёиоуыэюя"
_CONSONANT = rf"(?![{_VOWELS}])[a-zß-ÿа-яğşșț]"
# Each is unknown in ordinary writing, and holds no space, so that `Transcriber` can see it in a chunk.
_EVIDENT = rf"""(?x)
    (?<!\S)[=\[]?\((?:\.{{1,2}}|-{{2,3}})\)                 # (.) (--)
    | (?<![^\s=\[])\(\({_L}{{2}}                             # ((laughs
    | (?<!\S)(?:\[//?\]|&[-=+]{_L}{{2}})                     # CHAT: [/] &-um &=laughs
    | <<[a-z:][^\s<>]{{0,20}}>(?!>)                          # <<f>
    | (?<!\S)(?:[°·]h{{1,3}}|h{{1,3}}°|\.h{{2,6}})(?!\w)     # breaths
    | {_L}:{{2,}}(?!\w{{3}}|:)                               # so::
    | {_L}(?!e:[rnms])[{_VOWELS}]:{_CONSONANT}{{1,2}}(?![^\s,.;?!=\]])  # ço:k, but not the German jede:r
    | {_L}{{2}}\[{_L}{{2,}}(?!\S) | (?<!\S){_L}+\]{_L}{{2}}  # ak[şam gel]dim
"""
_MAY_HAVE_MARKS = re.compile(r"[(:\[\]<°·]|\.hh|&[-=+]")
# The first of these that matches counts. A `word` is kept, a `joint` leaves no space, and GAT's geht_s has a `clitic`.
_MARK = rf"""(?x)
    (?P<word>\{{/[^\s/]{{1,200}}/\}} | (?i:{NOISE_MARK.pattern}) | \d(?:[:.,]\d+)+)
    | \(\([^()]{{0,200}}\)\)
    | \((?:[.\s-]{{0,20}}|[xX?\s]{{1,20}}|(?:\d{{1,2}}(?:[.,:]\d{{1,2}})?|\.\d)\s?(?:s|sec|sek|sn)?\.?)\)
    | <<[^<>]{{1,60}}>
    | (?<!\S)(?:&=[\w:]+ | &[-+]?(?={_L}) | \[(?::|=[!?]?|[%*+^])\ [^\[\]]{{1,60}}\] | (?:xxx|yyy)(?!\w))
    | (?<!\w)(?:[°·.]h+|h+°|h{{2,}}|°t(?:s?k?h*)?|\.t(?:ch|sk)|\.pt)(?![\w°])
    | (?P<joint>\(h+\) | :+ | [\[\]⌈⌉⌊⌋↑↓ˆˇ¯ʔ] | (?<=[\w:])[!(°]+(?={_L}) | (?<={_L})\)(?={_L}))
    | (?P<clitic>(?<={_L})_(?=[smn]\b))
    | /[^\s/()]{{1,40}}(?=\))
    | [=<>°£\#*@$()_~|+^•→⇗↗↘⇘≈≋∆∇∙/]
"""
_compiled = cache(re.compile)  # on first use, which most runs never come to


def has_marks(text: str) -> bool:
    return bool(_MAY_HAVE_MARKS.search(text) and _compiled(_EVIDENT).search(text))


def mark_edits(text: str) -> Iterator[tuple[int, int, str]]:
    """(start, end, replacement) for each mark, in a text that is known to be a transcript of conversation."""
    for match in _compiled(_MARK).finditer(text):
        if not match["word"]:
            yield *match.span(), _in_place_of(match)


def without_marks(text: str) -> str:
    return " ".join(_compiled(_MARK).sub(_in_place_of, text).split())


def _in_place_of(mark: re.Match[str]) -> str:
    return mark["word"] or ("" if mark["joint"] else "'" if mark["clitic"] else " ")
