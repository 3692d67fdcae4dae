"""CHAT, the format of CHILDES and TalkBank: what was said, with its fillers and repetitions, and without its codes."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.turns import Turn, linked_audio, utterances_in
from lexicon.errors import place

UNKNOWN_WORD = "<unk>"
_BULLET = re.compile(r'[\x15•·](?:%\w+:"[^"]*"_)?(\d{1,12})_(\d{1,12})-?[\x15•·]|(?<!\S)(\d{1,12})_(\d{1,12})(?!\S)')
_REPEATED = re.compile(r"(?:<([^<>]*)>|(?<!\S)([^\s<>]+))\s*\[x ?(\d\d?)\]")
_STEPS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\[[^\[\]]*\]|\x15[^\x15]*\x15", " "),  # [/], [: target], [=! laughs], [+ code]
        (r"(?<!\S)\+\S*|[<>‹›‡„“”]", " "),  # linkers and terminators such as +..., and scopes
        (r"&[=*{}]\S*|(?<!\S)0(?!\d)\S*", " "),  # actions, another speaker's word, and words that were left out
        (r"&\+([^\s@]+)", r"\1-"),  # a fragment is a cut-off word
        (r"&[-~]?|[@$]\S*", ""),  # a filler's mark, and the codes of special forms
        (r"\([^()]*\)|↫[^↫]*↫", ""),  # pauses, the unsaid part of (be)cause, and stuttered sounds
        (r"[:^ˈˌ↑↓≠⌈⌉⌊⌋∆∇⁎°◉▁▔☺♋∬Ϋ∮§⁇∙⤇⤆↻∾⁑ʔ]", ""),  # lengthening and voice, within words too
        (r"[+_~≈≋≡⇗↗→↘⇘∞]", " "),  # compounds, and intonation
        (r"\b(?:xxx?|yyy?|www)\b", UNKNOWN_WORD),
        (r"\s+(?=[.,?!;])", ""),
    )
]


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    lines = list(_lines(file))
    headers = {key: value for _, key, value in reversed(lines) if key.startswith("@")}
    people = (person.split() for person in headers.get("@Participants", "").split(","))
    names = {person[0]: person[1] for person in people if len(person) > 2}  # code, name, role
    name, *about = (word.strip() for word in headers.get("@Media", "").split(","))
    audio = linked_audio([name] * ("missing" not in about), file.path, context)
    turns = (
        _turn(text, names.get(key[1:], key[1:]), place(file.name, at)) for at, key, text in lines if key[:1] == "*"
    )
    return utterances_in(turns, file.path, context, audio)


def _lines(file: TextFile) -> Iterator[tuple[int, str, str]]:
    """(line, code, text). A line without a code goes on with the one before."""
    first, parts = 0, [""]
    for number, line in [*file.lines(), (0, "@")]:
        if line.startswith(("@", "*", "%")):
            key, _, text = " ".join(parts).partition(":")
            yield first, key.strip(), text.strip()
            first, parts = number, []
        parts.append(line)


def _turn(text: str, speaker: str, where: str) -> Turn:
    times = [int(time) / 1000 for bullet in _BULLET.findall(text) for time in bullet if time]
    text = _BULLET.sub(" ", text)
    if "[x" in text:
        text = _REPEATED.sub(lambda match: f"{match[1] or match[2] or ''} " * int(match[3]), text)
    for pattern, replacement in _STEPS:
        text = pattern.sub(replacement, text)
    has_words = any(map(str.isalnum, text.replace(UNKNOWN_WORD, "")))
    start, end = (times[0], times[-1]) if times and times[0] < times[-1] else (None, None)
    return Turn(text if has_words else "", speaker, start, end, where)
