"""Both sides of "one utterance a line": prose stays prose, and structure is never read aloud in silence."""

import pytest

PLAIN = [
    "Dikkat: kapı kapanıyor.\nNot: yarın gel.\nUyarı: zemin kaygan.\nNot: geç kalma.",
    "Soru: Kim geldi?\nNot: Yarın gel.\nÖrnek: Ali geldi.\nCevap: Kimse.\nSonuç: Olmadı.",
    "Ali dedi ki: gel.\nAyşe şunu sordu: neden?\nAli dedi ki: çünkü.",
    "Er sagte: Komm her.\nSie fragte: Warum?\nEr sagte: Darum.",
    "他说：你好。\n她问：你是谁？\n他说：我是老师。",
    "Madde 1: Herkes eşittir.\nMadde 2: Herkes özgürdür.\nMadde 3: Kimse köle olamaz.\nHepsi bu.\nSon.",
    "Saat 14:30'da geldi.\n15:00'te gitti.\n16:45'te döndü.",
    "Maç 3:2 bitti.\nToplantı (14:30) başladı.\nTren (15:10) kalktı.\nRekor 2:03:59 oldu.",
    "12.05.2020, Ankara'da toplantı yapıldı.\n13.05.2020, İzmir'de deprem oldu.",
    "2020-05-12 günü geldi.\n2020-05-13 günü gitti.",
    "1923 yılında kuruldu.\n1938 yılında öldü.\n1950 seçimleri yapıldı.",
    "1914 1918 arası savaş vardı.\n1939 1945 arası da.",
    "3 elma aldım.\n5 kişi geldi.\n12 Mayıs'ta doğdu.",
    "1. Dünya Savaşı başladı.\n2. Dünya Savaşı bitti.",
    "05 Mayıs günü geldi.\n06 Mayıs günü gitti.",
    "3,5 kilo un, 2,5 litre süt.\n1,5 saat pişirin, 0,5 saat dinlendirin.",
    "06100 Ankara\n34000 İstanbul",
    "Oda 12\nKapı 5\nPeron 3",
    "Evet, geldim, gördüm.\nHayır, gitmedim, kaldım.\nPeki; olur, gelirim.",
    "Ankara (başkent) büyüktür.\nOran (1.2) çıktı [kaynak gerekli].\n(Bence) olmaz.\n[1] Bkz. önceki sayfa.",
    "Güler (Güler) geldi.\nBir gül (kırmızı gül) aldım.\nMüzik dersi (müzik ve resim dersleri) vardı.",
    "a < b ve c > d\nx = 3 ise y = 4\n<<Gel>> dedi",
    "- Nereye gidiyorsun?\n- Eve.\n- Ben de geleyim.",
    "Ankara - İstanbul seferi iptal.\nİzmir - Bursa yolu kapalı.\nAdana - Mersin treni kalktı.",
    "A. Kaya geldi.\nB. Demir gitti.\nC. Şahin kaldı.",
    "GİRİŞ\nBu bir denemedir.\nUzun sürdü.\nSONUÇ\nHer şey bitti.\nHerkes gitti.",
    "Evet\nHayır\nEvet\nBelki\nHayır",
    "A\nB\nC\nA",
    "konuşmacı\nsunucu\nkatılımcı\nev",
    "\tGirintili bir paragraf.\n\tBir tane daha.",
    '"Gel" dedi.\n"Gelemem": cevabı buydu.\n"Neden?" diye sordu.',
    "Bak: https://example.org/a adresi.\nYaz: ali@example.org adresine.\nHepsi bu.\nTamam.",
    "<b>Kalın</b> yazı.\n<i>Eğik</i> yazı.",
    "[noise] geldi <unk>\n[laughter] gitti",
    "Ali: geldim.",
    "Başrolde (Laughton) oynadı.\nKonser (müzik festivali) ertelendi.\nAyşe (Güler Hanım) aradı.",
    "Москва — столица России.\nПариж — столица Франции.\nМосква — большой город.",
    "2.5-3.5 kilo arası doğdu.\n4.5-5.5 saat sürdü.",
    "K1 vitamini önemlidir.\nHerkes bilir.\nB12 de öyle.\nDoğru.",
]
# These may be prose, so they are read as prose, with a warning.
DOUBTFUL = [
    ("14:30 toplantı başladı\n15:00 ara verildi", "--layout interview"),
    ("Madde 1: Herkes eşittir.\nMadde 2: Herkes özgürdür.", "--layout interview"),
    ("Ankara: Türkiye'nin başkenti\nParis: Fransa'nın başkenti", "--layout interview"),
    ("1. Soğanı doğrayın.\n2. Yağı ısıtın.\n3. Kavurun.", "--layout ids"),
    ("0532 111 22 33 aradı\n0533 444 55 66 açmadı", "--layout ids"),
    ("F-16, uçtu\nA4 kâğıdı bitti\nM1 hattı kapalı", "--layout ids"),
    ("1. Adım: Doğrayın.\n2. Adım: Isıtın.\n3. Adım: Kavurun.", "--layout ids"),
    ("0.0 Eve geldim.\n2.5 Kar yağdı.\n6.1 Kapıyı aç.", "a time"),
    ("Eve geldim. utt_001\nKar yağdı. utt_002", "an id"),
    ("今天天\njin1 tian1 tian1\n天气好\ntian1 qi4 hao3", "pinyin"),
    ("kitap;book\nev;house", "--text-column"),
    ("kitap - book\nev - house", "--text-column"),
    ("kitap k i t a p\nkapı k a p ɯ", "phones"),
    ("# Başlık\nBir **önemli** söz.\nDevamı.", "Markdown"),
]
STRUCTURE = [
    '<?xml version="1.0"?>\n<TEI><u who="a">Merhaba</u></TEI>',
    "<html><body>\n<p>Merhaba</p>\n</body></html>",
    '<seg id="1">eve geldim</seg>\n<seg id="2">kar yağdı</seg>',
    "<s> eve geldim </s>\n<s> kar yağdı </s>",
    "\\ref a.001\n\\tx eve geldim\n\\ft I came home",
    "- id: 1\n  text: eve geldim\n- id: 2\n  text: kar yağdı",
    "{'text': 'eve geldim'}\n{'text': 'kar yağdı'}",
    "SPEAKER a 1 0.50 1.20 <NA> <NA> spk0 <NA> <NA>\nSPEAKER a 1 2.50 1.20 <NA> <NA> spk1 <NA> <NA>",
    "utt1 1 0.50 0.20 eve\nutt1 1 0.70 0.40 geldim",
    "signal a\n#\n0.50 125 eve\n0.90 125 geldim\n1.20 125 kar\n1.50 125 yağdı",
    "12.05.2020 14:30 - Ali: geliyor musun\n12.05.2020 14:31 - Ayşe: evet",
    "2020-05-12T14:30:00 eve geldim\n2020-05-12T14:31:10 kar yağdı",
    "eve geldim (a1.wav) tamam\nkar yağdı (a2.wav) tamam",
    "0m03s Eve geldim.\n0m08s Kar yağdı.",
    "00.00.03 Eve geldim.\n00.00.08 Kar yağdı.",
    "sw-a-0001 0.000000 0.977625 eve geldim\nsw-a-0002 0.977625 4.561375 kar yağdı",
    "Eve/NOUN geldim/VERB ./PUNCT\nKar/NOUN yağdı/VERB ./PUNCT",
    "\n".join(f"{name}: bir söz" for name in ["Ali", "Can", "Ece", "Ege", "Efe", "Naz", "Nur", "Oya"]),
    "*MOT:\ttopu ver .\n%com:\tel uzatır\n*CHI:\ttop .",
]


@pytest.mark.parametrize("text", PLAIN)
def test_prose_is_read_whole_and_without_a_warning(text, write, reading):
    found, context = reading(write("a.txt", text))
    assert [utterance[1:6] for utterance in found] == [(line.strip(), "", "", None, None) for line in text.split("\n")]
    assert not [warning for warning in context.warnings.kept if "--lang" not in warning]


@pytest.mark.parametrize("text", PLAIN)
def test_prose_beside_its_recording_is_one_utterance(text, write, wav, read):
    audio = str(wav("a.wav"))
    expected = " ".join(line.strip() for line in text.split("\n"))
    assert [utterance[1:6] for utterance in read(write("a.txt", text))] == [(expected, "", audio, None, None)]


@pytest.mark.parametrize(("text", "way_out"), DOUBTFUL)
def test_what_may_be_structure_is_kept_with_a_warning(text, way_out, write, reading):
    found, context = reading(path := write("a.txt", text))
    assert [utterance.text for utterance in found] == text.split("\n")
    assert any(way_out in warning for warning in context.warnings.kept)
    assert not any("--layout" in warning for warning in reading(path, layout="lines")[1].warnings.kept)


@pytest.mark.parametrize("text", STRUCTURE)
def test_unknown_structure_is_refused(text, write, wav, reading, tmp_path):
    path = write("a.txt", text)
    assert len(reading(path, layout="lines")[0]) == len(text.split("\n"))
    wav("a.wav")
    for given in (path, tmp_path):
        found, context = reading(given)
        assert not found and "--" in context.failures.kept[0]


def test_headlines_that_quote_people_are_no_interview(write, read):
    lines = ["Kaya: Fiyatlar düşecek", "Demir: Program işliyor", "Kar alarmı", "Kaya: Seçim yakın", "Dolar yükseldi"]
    assert [utterance.text for utterance in read(write("a.txt", "\n".join(lines)))] == lines


def test_a_label_in_each_file_of_a_folder_is_told(write, wav, reading, tmp_path):
    for name, text in (("a", "Ayşe: Eve geldim."), ("b", "Ali: Kar yağdı.")):
        write(f"{name}.txt", text)
        wav(f"{name}.wav")
    assert 'a label, as in "Ayşe: Eve geldim."' in reading(tmp_path)[1].warnings.kept[0]


def test_every_run_of_real_sentences_is_prose(shared, write, reading):
    lines = (shared / "speech/sentences-tr.txt").read_text("utf-8").splitlines()
    for size, step in ((2, 25), (5, 50), (200, 400)):
        for at in range(0, len(lines) - size, step):
            found, context = reading(write("a.txt", "\n".join(lines[at : at + size])))
            assert [utterance.text for utterance in found] == [line.strip() for line in lines[at : at + size]]
            assert not context.warnings.kept
