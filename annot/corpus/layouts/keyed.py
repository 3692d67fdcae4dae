"""An id and its words on each line: LibriSpeech, MLS, AISHELL, JSUT, VoxForge, Festival and Sphinx."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from annot.corpus.parts import Utterance
from annot.corpus.published import corpus_of, speaker_of
from annot.corpus.recordings import AudioFinder, is_audio, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from lexicon.errors import place

_ID_FIRST = re.compile(r"\s*(?P<id>[^\s:：]+?)(?:[.)]?\s*[:：]\s*|[.)]?\s+|$)(?P<text>.*)")
_WRAPPED = (
    re.compile(r'\s*\(\s*(?P<id>\S+)\s+"(?P<text>.*)"\s*\)\s*'),  # Festival
    re.compile(r"\s*(?:<s>)?(?P<text>.*?)(?:</s>\s*)?\((?P<id>[^\s()]+)\)\s*"),  # Sphinx, and sclite's trn
)
# As in spk1_001, 19-198-0001, mfc/de1-001 or utt1; not a date, a range or Covid-19.
_ID = re.compile(
    r"\w+(?:[-.]\w+)*_[\w.-]*|(?:\w+-){2,}\d{3,}|[a-zA-Z][\w-]*\d{3,}[a-z]?|(?:utt|spk|seg|id)[\w-]*\d[\w-]*"
    r"|[\w.-]*[a-zA-Z][\w.-]*(?:/[\w.-]+)+\d|[\da-f]{8}(?:-?[\da-f]{4}){2,}"
)
_DATE = re.compile(r"\d\d?-\d\d?-\d{4}")
_TIMES = re.compile(r"\d+\.\d+\s+\d+\.\d+\s")
_SERIAL = re.compile(r"([a-zA-Z]{0,12}-?)(\d{1,12})")
_PINYIN = re.compile(r"(?<=[^\x00-\x7f]) [a-z]+[1-5](?: |$)")  # AISHELL-3 has it after each character
_PINYIN_LINE = re.compile(r"\s+[a-zA-Z ]+[1-6][a-zA-Z1-6 /]*")  # Baker has it under each sentence
_BREAK = re.compile(r"#[1-4]")  # and these between its words
_KANA = re.compile(r",[ァ-ヿ、。？！?!…]+$")  # ITA and ROHAN repeat each sentence in katakana
_FEWEST_NUMBERED = 10  # lines; in fewer, "1. Dünya Savaşı" may be a sentence


def recognises(file: TextFile) -> bool:
    if _has_pinyin_lines(file):
        return True
    rows = [match for match in map(_form(file).fullmatch, file.sample) if match]
    keys = [row["id"] for row in rows]
    if len(rows) < 0.98 * len(file.sample) or not any(c.isdigit() or c == "_" for c in keys[0]):
        return False
    if any("\t" in row["text"].strip() or "|" in row[0] for row in rows):
        return False
    if all(_TIMES.match(row["text"]) for row in rows):  # Switchboard's, which is refused as columns of numbers
        return False
    if (corpus := corpus_of(file.path)) and corpus.name and not file.suffix.endswith("sv"):
        return True
    if sum(bool(row["text"].strip()) for row in rows) <= 0.8 * len(rows) or len(set(keys)) < 0.9 * len(keys):
        return False
    if "," in keys[0] or ";" in keys[0]:  # a table
        return False
    is_id = [is_audio(key) or (_ID.fullmatch(key) and not _DATE.fullmatch(key)) for key in keys if len(key) < 200]
    if len(keys) > 1 and (sum(map(bool, is_id)) >= 0.98 * len(keys) or _are_serial(rows)):
        return True
    return all(map(AudioFinder(file.folder).by_id, keys[:2]))


def _has_pinyin_lines(file: TextFile) -> bool:
    above, below = file.sample[::2], file.sample[1::2]
    has_ids = all(line[0].isdigit() and not line.isascii() for line in above)
    return has_ids and sum(bool(_PINYIN_LINE.fullmatch(line)) for line in below) > 0.9 * len(above)


def _form(file: TextFile) -> re.Pattern[str]:
    for form in _WRAPPED:
        found = [form.fullmatch(line) for line in file.sample[:5] if line.rstrip().endswith(")") and len(line) < 5000]
        if found and len(found) == len(file.sample[:5]) and all(row and _ID.fullmatch(row["id"]) for row in found):
            return form
    return _ID_FIRST


def _are_serial(rows: list[re.Match[str]]) -> bool:
    """001, 002; or a1, a2, a3; or many lines numbered 1, 2, 3."""
    serials = [match for row in rows if (match := _SERIAL.fullmatch(row["id"]))]
    if len(serials) < len(rows) or len({serial[1] for serial in serials}) > 1:
        return False
    steps = sorted(int(after[2]) - int(before[2]) for before, after in pairwise(serials))
    if not 0 < steps[len(steps) // 2] <= 3 or all(row["text"][:1].isdigit() for row in rows):  # not 0532 111 22 33
        return False
    prefix, number = serials[0].groups()
    if number.startswith("0") and len(number) > 1:
        return len(number) > 2 or (int(number) <= 1 and len({row["text"].partition(" ")[0] for row in rows}) > 1)
    if prefix:
        return len(rows) > 2 and steps[-1] == 1 and int(number) <= 1
    has_capitals = sum(not row["text"][:1].islower() for row in rows) > 0.8 * len(rows)
    is_varied = len({row["text"].partition(" ")[0] for row in rows}) > 0.3 * len(rows)  # not 1 Mayıs, 2 Mayıs
    return len(rows) >= _FEWEST_NUMBERED and int(number) <= 1 and has_capitals and is_varied


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    form, finder, corpus = _form(file), AudioFinder(file.folder), corpus_of(file.path)
    has_pinyin, has_kana = _has_pinyin_lines(file), all(_KANA.search(line.rstrip()) for line in file.sample[:20])
    if has_pinyin or has_kana:
        context.account.note("without the pinyin" if has_pinyin else "without the readings in katakana")
    for number, line in file.lines():
        if not line.strip() or (has_pinyin and line[0].isspace()):
            continue
        if not (row := form.fullmatch(line)):
            context.failures.add(f"{place(file.name, number)}: expected an id and its words. Mend the line.")
            continue
        key, text = row["id"], row["text"].strip()
        name = stem_of(key)
        parts = re.fullmatch(corpus.ids, name) if corpus and corpus.ids else None
        audio = ""
        if parts and corpus and corpus.audio:
            audio = finder.existing(str(Path(corpus.audio.format(**parts.groupdict()), name)))
        if "/" in key:
            session = key.partition("/")[0]
            audio = audio or next(filter(None, map(finder.existing, (key, f"{session}/wav/{name}"))), "")
        audio = audio or finder.by_id(name) or (finder.named(key) if is_audio(key) else "")
        if corpus and corpus.name == "AISHELL-3":
            text = _PINYIN.sub("", text)
        elif has_pinyin or has_kana:
            text = (_BREAK if has_pinyin else _KANA).sub("", text)
        speaker = parts["speaker"] if parts else speaker_of(name if is_audio(key) else key, audio, file.path)
        yield Utterance(name, text, speaker, audio, place=place(file.name, number))
