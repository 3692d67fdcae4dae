"""Tells which of a table's columns holds what: by the user's word, by the header, or by the cells."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from annot.corpus.recordings import is_audio
from annot.corpus.records import Columns
from lexicon.errors import HeceError

# Best first, as `fold` writes them.
NAMES = {
    "text": "sentence text transcript transcription normalizedtext normalizedtranscription rawtext rawtranscription"
    " metin cumle transkript transkripsiyon desifre satz texto frase texte phrase testo текст 文本 テキスト wrd words"
    " word kelime sozcuk utterance",
    "audio": "audiofilepath audiopath audiofile audio wavfilename wavpath wavfile wav path filepath filename file"
    " recording clip ses sesdosyasi dosya dosyaadi dosyayolu yol datei archivo fichier файл",
    "speaker": "speakerid speaker speakername clientid spkid spk konusmaci konusan sprecher hablante locuteur диктор",
    "id": "utteranceid uttid id utt segmentid fileid audioid key kimlik no utterance",
    "start": "start starttime begin begintime offset tmin xmin baslangic",
    "end": "end endtime stop tmax xmax bitis",
    "duration": "duration sure",
}
_NUMBER = re.compile(r"[-+]?[\d.,:]+")


def fold(name: str) -> str:
    """Without case, accents, spaces, punctuation or a unit of seconds."""
    plain = unicodedata.normalize("NFKD", re.sub(r"\((?:s|sec|sn)\)", "", name)).lower().replace("ı", "i")
    return unicodedata.normalize("NFC", "".join(c for c in plain if c.isalnum() or c in "\u3099\u309a"))


def by_name(header: list[str], chosen: Columns) -> dict[str, int]:
    """The index of each role that the user's choice or a usual name settles."""
    folded = [fold(cell) for cell in header]
    roles: dict[str, int] = {}
    for role, name in chosen._asdict().items():
        if name in header:
            roles[role] = header.index(name)
        elif name and name.isdecimal() and 0 < int(name) <= len(header):
            roles[role] = int(name) - 1
        elif name and fold(name) in folded:
            roles[role] = folded.index(fold(name))
    for role, names in NAMES.items():
        free = (at for name in names.split() for at, cell in enumerate(folded) if cell == name)
        if not getattr(chosen, role, None) and (at := next((a for a in free if a not in roles.values()), -1)) >= 0:
            roles[role] = at
    return roles


def is_header(row: list[str], chosen: Columns) -> bool:
    """Whether it names columns. A sentence that happens to be "Metin" stands among data, such as 001.wav."""
    if any(is_audio(cell) for cell in row):
        return False
    names = Columns(*(None if name and name.isdecimal() else name for name in chosen))
    roles = by_name(row, names)
    if len(roles) > 1 or any(name for role, name in names._asdict().items() if role in roles):
        return True
    return bool(roles) and not any(c.isdigit() for cell in row for c in cell) and max(map(len, row)) < 30


def looks_like_header(rows: list[list[str]]) -> bool:
    """For unknown names: under the first row stands a column of file names or numbers, and it has none."""

    def is_data(cell: str) -> bool:
        return is_audio(cell) or (" " not in cell and any(map(str.isdigit, cell)))

    first, *rest = rows
    below = (all(is_data(row[at]) for row in rest if at < len(row)) for at in range(len(first)))
    return bool(rest) and any(below) and not any(map(is_data, first))


def complete(roles: dict[str, int], rows: list[list[str]], header: list[str], delimiter: str, where: str) -> None:
    """Adds the roles that only the cells show."""
    width = len(header) or max(map(len, rows), default=1)
    columns = [[row[at] for row in rows if at < len(row) and row[at]] for at in range(width)]

    def free(test: Callable[[str], object]) -> list[int]:
        unused = (at for at in range(width) if at not in roles.values() and columns[at])
        return [at for at in unused if sum(map(bool, map(test, columns[at]))) > 0.8 * len(columns[at])]

    if "audio" not in roles and (found := free(is_audio)):
        roles["audio"] = found[0]
    if "text" not in roles:
        keys = free(lambda cell: " " not in cell and re.search(r"[\d_]", cell))
        worded = [at for at in free(bool) if at not in keys] or ([] if header else free(bool)[-1:])
        roles["text"] = _text_column({at: columns[at] for at in worded}, header, delimiter, where)
    if header:
        return
    numbers = free(lambda cell: _NUMBER.fullmatch(cell) and not cell.isdigit())
    if len(numbers) == 2:
        roles.setdefault("start", numbers[0])
        roles.setdefault("end", numbers[1])
    for at in free(lambda cell: len(cell.split()) < 3 and not (_NUMBER.fullmatch(cell) and not cell.isdigit())):
        is_unique = len(set(columns[at])) == len(columns[at])
        if at == 0 and (is_unique or "audio" not in roles):
            roles.setdefault("id", at)
        elif not is_unique and not (delimiter == "|" and at == roles["text"] - 1 and _same(columns, at)):
            roles.setdefault("speaker", at)


def _same(columns: list[list[str]], at: int) -> bool:
    return any(a == b for a, b in zip(columns[at], columns[at + 1], strict=False))


def _text_column(columns: dict[int, list[str]], header: list[str], delimiter: str, where: str) -> int:
    def size(at: int) -> float:
        distinct = set(columns[at])  # a speaker's name repeats
        return sum(len(cell) + 5 * cell.count(" ") for cell in distinct) / len(columns[at])

    best = max(map(size, columns), default=0)
    rivals = [at for at in columns if size(at) > best / 2]
    if len(rivals) == 1:
        return rivals[0]
    if delimiter == "|" and not header and len(rivals) == 2:  # LJSpeech: as written, then as spoken
        return rivals[1]
    names = ", ".join(f'"{cell[:30]}"' for cell in header) or ", ".join(str(at + 1) for at in rivals) or "none"
    raise HeceError(f"{where}: cannot tell which column holds the text, among {names}. Choose one with --text-column.")
