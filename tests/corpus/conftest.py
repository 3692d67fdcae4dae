import wave

import pytest

from annot.corpus import ReadContext, read_corpus


@pytest.fixture
def write(tmp_path):
    """Makes a file under the test's folder, from text or bytes."""

    def make(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return make


@pytest.fixture
def wav(write):
    def make(name, seconds=1.0, rate=16000, channels=1):
        path = write(name, b"")
        with wave.open(str(path), "wb") as file:
            file.setparams((channels, 2, rate, 0, "NONE", ""))
            file.writeframes(b"\x10\x00" * channels * round(seconds * rate))
        return path

    return make


@pytest.fixture
def read(turkish):
    """The utterances of a corpus, which must fail exactly as `failures` says: one fragment of a message each."""

    def run(path, failures=(), **options):
        context = ReadContext(turkish.language, **options)
        utterances = list(read_corpus([path], context))
        assert len(context.failures.kept) == len(failures), context.failures.kept
        for fragment, message in zip(failures, context.failures.kept, strict=True):
            assert fragment in message
        return utterances

    return run


@pytest.fixture
def snapshot():
    def take(folder):
        files = (path for path in folder.rglob("*") if not path.is_dir())
        return {str(path.relative_to(folder)): path.read_bytes() for path in files}

    return take


@pytest.fixture
def rows():
    return lambda path, separator=None: [line.split(separator) for line in path.read_text("utf-8").splitlines()]


@pytest.fixture
def check_kaldi(rows):
    """Holds a dictionary or data folder to the rules of Kaldi's validation scripts."""

    def check_dictionary(folder):
        lexicon, weighted = rows(folder / "lexicon.txt"), rows(folder / "lexiconp.txt")
        assert lexicon == [[word, *phones] for word, _, *phones in weighted]
        assert all(0 < float(row[1]) <= 1 for row in weighted)
        assert len(set(map(tuple, lexicon))) == len(lexicon) and ["<unk>", "SPN"] in lexicon
        assert not {"<s>", "</s>", "<eps>", "#0"} & {row[0] for row in lexicon}
        silences, groups = rows(folder / "silence_phones.txt"), rows(folder / "nonsilence_phones.txt")
        phones = [phone for row in silences + groups for phone in row]
        assert len(set(phones)) == len(phones)
        assert {phone for row in lexicon for phone in row[1:]} <= set(phones) and all(row[1:] for row in lexicon)
        assert rows(folder / "optional_silence.txt") == [["SIL"]] and ["SIL"] in silences
        questions = rows(folder / "extra_questions.txt")
        assert {phone for question in questions for phone in question} <= set(phones)
        for group in groups:
            assert len({tuple(phone in question for question in questions) for phone in group}) == len(group)

    def check_data(folder):
        keys = {path.name: [row[0].encode() for row in rows(path)] for path in folder.iterdir()}
        assert all(column == sorted(set(column)) for column in keys.values())
        pairs = rows(folder / "utt2spk")
        assert pairs == [[utterance, row[0]] for row in rows(folder / "spk2utt") for utterance in row[1:]]
        assert all(utterance.startswith(f"{speaker}-") for utterance, speaker in pairs)
        assert keys["text"] == keys["utt2spk"] == keys.get("segments", keys.get("wav.scp", keys["text"]))
        if "segments" in keys:
            segments = rows(folder / "segments")
            assert sorted({row[1].encode() for row in segments}) == keys["wav.scp"]
            assert all(float(start) < float(end) for _, _, start, end in segments)

    def check(folder):
        for path in folder.glob("[a-z]*"):
            text = path.read_bytes()
            assert text.endswith(b"\n") and b"\r" not in text and b"\n\n" not in text
        (check_dictionary if (folder / "lexicon.txt").exists() else check_data)(folder)

    return check
