"""What people call columns, tiers, speakers and noises, in Hece's languages."""

from __future__ import annotations

import re
import unicodedata

_NOT_LETTERS = re.compile(r"[^\w\s\u3099\u309a]|_")


def fold(name: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return "".join(_folded_words(name))


def _folded_words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text).lower().replace("ı", "i")
    return unicodedata.normalize("NFC", _NOT_LETTERS.sub("", plain)).split()


def _names(text: str) -> frozenset[str]:
    return frozenset(_folded_words(text))


# Best first.
COLUMNS = {
    role: _folded_words(names)
    for role, names in {
        "text": """
            sentence text transcript transcription normalizedtext normalizedtranscription rawtext rawtranscription
            metin cümle transkript transkripsiyon deşifre satz transkription texto frase transcripción texte phrase
            testo trascrizione transcriere текст 文本 テキスト 発話 発話内容 wrd words word kelime sözcük utterance
            content äußerung
        """,
        "audio": """
            audiofilepath audiopath audiofile audio wavfilename wavpath wavfile wav path filepath filename file
            recording clip ses sesdosyası dosya dosyaadı dosyayolu yol kayıt datei archivo fichier fișier файл 文件
            ファイル
        """,
        "speaker": """
            speakerid speaker speakername clientid spkid spk spkr participant talker who konuşmacı konuşan katılımcı
            kişi sprecher hablante locuteur parlante vorbitor диктор говорящий 说话人 話者 person persona personne
        """,
        "id": "utteranceid uttid id utt segmentid fileid audioid key kimlik no utterance",
        "start": """
            start starttime sttime begin begintime onset tmin xmin startsec from in offset başlangıç anfang beginn
            inicio début inizio început начало 开始 開始 timestamp timecode time zaman zeit
        """,
        "end": "end endtime entime stop tmax xmax endsec offset to out bitiş ende fin fine sfârșit конец 结束 終了",
        "duration": "duration dur length süre dauer durée duración durata",
        "channel": "channel channelid channelselector chan kanal canal",
    }.items()
}
# What a tier or a column holds, by a word in its name.
SPEECH = _names("""
    utterance utterances utt text texts txt tx sentence sentences transcript transcripts transcription transcriptions
    trans trs speech spch orth ortho orthography orthographic verbal phrase ipu default metin cümle konuşma
    transkripsiyon transkription äußerung texto transcripción texte parole testo trascrizione текст речь 文本 発話
""")
WORDS = _names("word words wd ort token tokens kelime kelimeler wort wörter palabras mots слова")
NOT_SPEECH = _names("""
    note notes nt comment comments com remark remarks translation translations transl translated ft gloss glosses gls
    gl ge mb ps morph morphs morpheme morphemes morphology mor gra pos lemma lemmas norm normalized normalised ref
    segnum phone phones phoneme phonemes phonetic phonetics phon ipa segment segments syllable syllables stress tone
    tones accent confidence prosody intonation pitch mau kan gesture gestures gaze nonverbal nv action actions event
    events noise noises code codes coding topic topics title prompt question meaning definition description not notlar
    yorum çeviri tercüme açıklama anlam hece vurgu jest übersetzung kommentar kommentare notiz notizen glosse geste
    gestik traducción comentario comentarios notas glosa gesto gestos traduction commentaire commentaires glose gestes
    traduzione commento commenti traducere перевод комментарий глосса глоссы 翻译 备注 翻訳 訳 注釈 コメント
    shape pronunciation analysis phrases glossing hand hands posture
""")
ABOUT_SPEAKERS = _names("""
    age gender sex accents accent dialect locale language lang variant split emotion style domain sentencedomain status
    quality tags qualitytags source url license date label category yaş cinsiyet şive lehçe dil tarih alter geschlecht
""")
LANGUAGE_NAMES = {
    code: _names(names)
    for code, names in {
        "tr": "turkish türkçe", "en": "english ingilizce englisch inglés anglais inglese eng", "de": "german deutsch",
        "fr": "french français", "es": "spanish español", "it": "italian italiano", "ro": "romanian română",
        "ru": "russian русский", "zh": "chinese mandarin 中文", "ja": "japanese 日本語",
    }.items()
}  # fmt: skip
# Those who speak in a transcript.
ROLES = _names("""
    speaker spk spkr interviewer interviewee respondent participant moderator researcher informant host guest narrator
    unknownspeaker konuşmacı görüşmeci görüşülen katılımcı araştırmacı kaynakkişi derlemeci sunucu
    sprecher sprecherin interviewerin befragter befragte teilnehmer teilnehmerin hablante
    orador entrevistador entrevistadora entrevistado entrevistada participante informante locuteur
    locutrice intervenant enquêteur enquêtrice enquêté parlante relatore intervistatore intervistatrice
    intervistato intervistata vorbitor intervievator интервьюер респондент информант спикер говорящий
    ведущий участник 说话人 发言人 采访者 受访者 主持人 记者 问 答 話者 司会 聞き手 話し手 インタビュアー
""")
# Before a colon, these introduce prose, or a fact about the recording.
HEADINGS = _names("""
    note notes nb ps warning caution attention example result conclusion summary source tip hint error important update
    title subject topic date time place location duration file recording transcriber project age name address http
    https not uyarı dikkat örnek sonuç özet kaynak ipucu hata önemli duyuru sondakika başlık konu tarih saat yer süre
    dosya kayıt proje yaş ad adres amaç hinweis achtung warnung beispiel ergebnis fazit quelle tipp wichtig titel thema
    datum zeit ort dauer datei nota aviso atención ejemplo resultado fuente título tema fecha hora lugar duración
    remarque exemple résultat titre sujet heure lieu durée attenzione avviso esempio risultato fonte titolo data ora
    luogo durata atenție exemplu sursa locul примечание внимание пример итог вывод источник важно тема дата время место
    注 注意 例 例如 结果 提示 来源 日期 时间 地点 結果 出典 日時 場所
""")
# How a transcriber's remark in brackets begins.
REMARK = r"""
    gül(?:üyor|er|üş|me|üm|dü)|kahkaha|öksür|ağl(?:ıyor|ar)|iç\ çek|sessizlik|duraklama|anlaşıl(?:mı|ma|ama)|alkış
    |müzik|gürültü|laugh|chuckl|giggl|cough|sigh(?:s|ing)?\b|clears\ throat|inaudible|unintelligible|crosstalk
    |(?:long\ )?pause|applause|lach(?:t|en)|gelächter|hust(?:et|en)|räusper|seufz|unv\b|unverständlich|musik|beifall
    |risas?\b|(?:se\ )?ríe|tos\b|tose\b|ininteligible|aplausos|música|rires?\b|rit\b|toux|tousse|soupir|applaudiss
    |musique|rid(?:e|ono)\b|risat|tossisce|incomprensibile|râde|râsete|aplauze|сме[хёею]|кашл|кашель|вздых|неразборчиво
    |music\b|blank_audio|speaker_turn|нрзб|пауза|аплодисм|музыка|笑(?:い|声)?\b|咳|拍手|掌声|听不清|音楽|音乐
"""
