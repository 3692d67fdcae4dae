"""The share of wrong tokens in informal and specialist Turkish, against the labels of data/tr-lines.txt.

    python benchmarks/turkish_lines.py [--misses] [FILE]

It runs the `hece` on the path. Letters, length and stress count; palatals do not.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_TOKEN = re.compile(r"\{([^=}]+)=([^}]+)\}|([\wˈːˑ']+)")
_MARKS = str.maketrans("", "", "ˈːˑ")
_LETTERS = {
    "ɯ": "ı", "ø": "ö", "y": "ü", "tʃ": "ç", "dʒ": "c", "c": "k", "ɡ": "g", "ɟ": "g", "β": "v", "ʃ": "ş", "ʒ": "j",
    "ɣ": "ğ", "ŋ": "n", "ɫ": "l", "ɾ": "r", "j": "y", ".": "",
}  # fmt: skip
_VOWEL = "[aeıioöuü]"
_CLITIC = re.compile("m[ıiuü](y[ıiuü][mz]|s[ıiuü]n([ıiuü]z)?|yd[ıiuü]m?)?")


def respelled(word: dict[str, Any]) -> str:
    phones = word["readings"][0]["phones"].split() if word["readings"] else []
    return "".join(_LETTERS.get(phone.rstrip("ː"), phone.rstrip("ː")) + "ː" * phone.endswith("ː") for phone in phones)


def stresses(word: str) -> set[int]:
    """By the number of vowels before each; a word without a mark has it on the last."""
    marked = {len(re.findall(_VOWEL, word[:at])) for at, letter in enumerate(word) if letter == "ˈ"}
    return marked or {len(re.findall(_VOWEL, word)) - 1}


def agrees(label: str, said: list[str]) -> bool:
    label = label.replace("I", "ı").replace("İ", "i").lower().replace("'", "")
    if not re.fullmatch(re.sub("[ˈ ]", "", label).replace("ˑ", "ː?"), "".join(said).replace("ˈ", "")):
        return False
    words = label.split()
    return len(words) != len(said) or all(
        stresses(ours) <= stresses(word) or _CLITIC.fullmatch(word) for word, ours in zip(words, said, strict=True)
    )


def labelled(line: str) -> tuple[str, list[tuple[int, int, list[str]]]]:
    """The line as written, and the start, end and labels of each token."""
    text, tokens, done = "", [], 0
    for match in _TOKEN.finditer(line):
        text += line[done : match.start()]
        written = match[1] or match[3].translate(_MARKS)
        tokens.append((len(text), len(text) + len(written), (match[2] or match[3]).split("|")))
        text, done = text + written, match.end()
    return text + line[done:], tokens


def trials(path: Path) -> Iterator[tuple[str, bool, str]]:
    """The kind of text, whether the token is right, and what to show if it is not."""
    rows, kind = [], ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("=="):
            kind = line.strip("= ")
        elif not line.startswith("#"):
            rows.append((kind, *labelled(line)))
    command, given = ["hece", "analyze", "--format", "jsonl"], "".join(f"{text}\n" for _, text, _ in rows)
    output = subprocess.run(command, input=given, capture_output=True, encoding="utf-8", check=True).stdout
    for (kind, text, tokens), result in zip(rows, map(json.loads, output.splitlines()), strict=True):
        for start, end, labels in tokens:
            said = [respelled(w) for t in result["tokens"] if start <= t["start"] < end for w in t["words"]]
            miss = f"{text[start:end]}: {' '.join(said)}, not {' or '.join(labels)}"
            yield kind, any(agrees(label, said) for label in labels), miss


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", nargs="?", type=Path, default=Path(__file__).with_name("data") / "tr-lines.txt")
    parser.add_argument("--misses", action="store_true")
    arguments = parser.parse_args()
    tokens, wrong = Counter[str](), Counter[str]()
    for kind, is_right, miss in trials(arguments.file):
        tokens.update([kind, "all"])
        if not is_right:
            wrong.update([kind, "all"])
            if arguments.misses:
                print("   ", miss)
    for kind in sorted(tokens):
        print(f"{kind}\t{wrong[kind]} of {tokens[kind]} tokens wrong\t{wrong[kind] / tokens[kind]:.1%}")


if __name__ == "__main__":
    main()
