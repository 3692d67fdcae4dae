"""A dictionary's entries as `hece learn` takes them."""

from __future__ import annotations

import gzip
import re
import unicodedata
import zlib
from collections import Counter
from pathlib import Path

from annot.vocabulary.dictionary_files import Row, dictionary_file, dictionary_rows, is_pls
from lexicon.errors import HeceError, place
from lexicon.records import STRESSES, SYLLABLE_BREAK, TONE
from lexicon.text.cleaning import tidy
from lexicon.text.decoding import decode, read_bytes

FEWEST_WORDS = 10
_SAMPLE = 200
_NO_WORD = re.compile(r"[\[<{!#+].+|.*[\]>}]")  # [noise], <unk>, !SIL, #0, ++UM++
_NO_SPEECH = {"spn", "sil", "nsn"}
_TRANSCRIPTION = re.compile(r"/([^/]+)/|\[([^][]+)\]")
_FESTIVAL_WORD = re.compile(r'\("(.+)"')
_FESTIVAL_SYLLABLE = re.compile(r"\(\s*\(([^()]+)\)\s*(\d)\s*\)")
_MODIFIERS = "ʰ-ˇˉˊˋˍ-˟ˠ-ˤ\u0300-\u036f\u1d2c-\u1d6a\u1d9b-\u1dbfⁿ:"
_PHONE = re.compile(rf"[ˈˌ.]|[˥-˩⁰-⁹¹²³]+|\S(?:[\u035c\u0361]\S|[{_MODIFIERS}])*")


def read_lessons(path: Path, encoding: str | None, warnings: list[str]) -> list[Row]:
    """The distinct entries of single words, in lower case and in the file's order."""
    path = dictionary_file(path)
    lines = re.split(r"\r\n?|\n", decode(_unpacked(path), path, None, encoding))
    sample = [line for line in lines if line.strip()][:_SAMPLE]
    rows = list(dictionary_rows(str(path), sample, enumerate(lines, 1)))
    if sum(bool(row.phones) for row in rows) <= len(rows) / 2:
        raise HeceError(f"{path}: no dictionary. Each line should hold a word and then its phones, between spaces.")
    if sum(bool(_FESTIVAL_WORD.fullmatch(row.word)) for row in rows) > len(rows) / 2:
        rows = [_from_festival(row) for row in rows if row.word.startswith('("')]
    elif is_pls(sample) or _is_unspaced(rows):
        rows = [row._replace(phones=phones) for row in rows for phones in _parted(row.phones)]
        warnings.append(f"{path}: its phones are not between spaces, so Hece parted them as IPA: {rows[0].phones}.")

    is_turkic = any("ı" in row.word for row in rows)
    lessons: dict[tuple[str, str], Row] = {}
    left_out: dict[str, list[Row]] = {"have no phones": [], "are of several words": []}
    for row in rows:
        word = tidy(row.word).text.strip()
        word = (word.replace("I", "ı").replace("İ", "i") if is_turkic else word).lower()
        phones = " ".join(phone for phone in row.phones.split() if phone not in "‿#")
        phones = phones.replace(" - ", f" {SYLLABLE_BREAK} ")
        if not word or _NO_WORD.fullmatch(word) or phones.lower() in _NO_SPEECH:
            continue
        if " " in word or not phones.strip("ˈˌ. "):
            left_out["are of several words" if " " in word else "have no phones"].append(row)
        elif reserved := [phone for phone in phones.split() if phone[0] == TONE]:
            raise HeceError(f'{place(path, row.line)}: "{reserved[0]}" would be taken for a tone. Rename the phone.')
        else:
            lessons.setdefault((word, phones), row._replace(word=word, phones=phones))
    for cause, own in left_out.items():
        if own:
            warnings.append(
                f"{place(path, own[0].line)}: left out {len(own):,} entries that {cause}, such as {own[0].word}."
            )
    _check(path, list(lessons.values()))
    return list(lessons.values())


def _unpacked(path: Path) -> bytes:
    data = read_bytes(path)
    try:
        return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    except (OSError, EOFError, zlib.error):
        raise HeceError(f"{path}: a damaged gzip file. Fetch or pack it again.") from None


def _from_festival(row: Row) -> Row:
    """From `("kitabu" n (((k i) 0) ((t a) 1) ((b u) 0)))`, or from the flat `("kitabu" n (k i t a1 b u))`."""
    _, word, rest = [*f"{row.word} {row.phones}".split('"', 2), ""][:3]
    marks = dict(zip("12", STRESSES, strict=True))
    syllables = [f"{marks.get(stress, '')} {phones}".strip() for phones, stress in _FESTIVAL_SYLLABLE.findall(rest)]
    flat = "".join(re.findall(r"\(([^()]*)\)", rest)[-1:])
    return row._replace(word=word, phones=f" {SYLLABLE_BREAK} ".join(syllables) or flat)


def _is_unspaced(rows: list[Row]) -> bool:
    longer = [row.phones for row in rows if len(row.word) > 3]
    return sum(" " not in phones or bool(_TRANSCRIPTION.match(phones)) for phones in longer) > len(longer) / 2


def _parted(text: str) -> list[str]:
    """Each of `/ˈkat/, /ˈkæt/`."""
    found = [first or second for first, second in _TRANSCRIPTION.findall(text)] or [text]
    return [" ".join(_PHONE.findall(unicodedata.normalize("NFC", ipa.replace("'", STRESSES[0])))) for ipa in found]


def _check(path: Path, rows: list[Row]) -> None:
    """A transcript, a frequency list or a glossary has the same shape, but new "phones" on nearly every line."""
    if len({row.word for row in rows}) < FEWEST_WORDS:
        raise HeceError(
            f"{path}: too few words with phones to learn from. It takes {FEWEST_WORDS}, and wants thousands."
        )
    phones = Counter(phone for row in rows for phone in row.phones.split() if phone != SYLLABLE_BREAK)
    is_numeric = sum(count for phone, count in phones.items() if phone.isdigit()) > 0.9 * phones.total()
    is_long = sum(len(phone.encode("ascii", "ignore")) * count for phone, count in phones.items()) > 4 * phones.total()
    if is_numeric or is_long or (len(phones) > 100 and len(phones) > phones.total() / 8):
        raise HeceError(
            f'{place(path, rows[0].line)}: "{rows[0].phones[:40]}" does not look like phones, nor do the other lines.'
            " Each should hold a word and then its phones, between spaces."
        )
