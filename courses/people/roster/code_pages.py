"""Infers a legacy code page from how the names come out in each.

General-purpose detectors rely on running prose, and a class list has none. Here each reading is
charged for what names do not do, such as a symbol inside a word or two alphabets in one.
"""

import re
import unicodedata

from courses.people.roster.records import RosterError

CODE_PAGES = {
    "cp1252": "Western European, Windows",
    "mac-roman": "Western European, Mac",
    "cp850": "Western European, DOS",
    "cp1250": "Central European, Windows",
    "iso-8859-2": "Central European, ISO",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic, Windows",
    "koi8-r": "Cyrillic, KOI8",
    "cp866": "Cyrillic, DOS",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gbk": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
}
_USUAL = "cp1252"
_WORDS_SAMPLED = 400
_IMPOSSIBLE = 4
_MARGIN = 2
# Estonian and Icelandic letters whose bytes are as likely Hungarian, Croatian or Turkish.
_DISPUTED = re.compile("(?i)õ(?!e)|[ðþ]")

_VOWEL = "[aeiouyáéíóúýäöü]"
# Letters that share a byte with a letter of another code page, where their languages put them.
_UNUSUAL_LATIN = re.compile(
    "|".join(
        [
            rf"(?<={_VOWEL})[æøê](?<![gq]uê)(?<!uyê)(?<!auê)|[æø][aiouáéí]|øe[jk]|æst|ê[bdgkpc]",
            r"(?<=[aeoy])è|^è[^vr]|è[aeiouyáí]|è[kn][aáoy]|ì\w|ò[aeiouák]|ù\w|(?<![aeou])ï|(?<![aeiou])ë",
            rf"ã(?![oe])|õ(?!e)|ñ(?!{_VOWEL})|(?<![ao])î|(?<!o)û|â$|â[^nmtlrc]|[ðþÿœƒµªº]",
            rf"ń{_VOWEL}|ř(?!{_VOWEL}|$)|ć\w|ă[oe]|[ĺŕ]|ę[aeiouns]|[őđ]|ď\w|ţ(?!{_VOWEL})",
            r"ų\w|ķ$|ź$|^č[r]|ý\w|ç[^aeiouãõ]|[àáâãäåæèéêëìíîïòóôõöøùúûüýÿ]{3}",
        ]
    )
)
# These share most bytes with cp1252, and differ in letters that Icelandic uses.
_ALPHABETS = {"cp1254": set("âçğıîöşü\u0307"), "cp1257": set("āąčēėęģīįķļņšūųž")}
_UNUSUAL = {
    "LATIN": _UNUSUAL_LATIN,
    "CYRILLIC": re.compile(
        r"[бвгджзйклмнпрстфхцчшщ]{5}|^[ьъы]|[аеиоуыэюяй][ьъы]|[бвгджзклмнпрстфхцчшщ]й|[ђѓќѕџўґ]"
        r"|^[бвгджзйклмнпрстфхцчшщ]{2,}$"
    ),
    "GREEK": re.compile(r"ς\w|σ$|[άέήίόύώ]\w*[άέήίόύώ]|[ΐΰ]|[βγδζθκλμνξπρστφχψ]{4}"),
    "HEBREW": re.compile(r"[ךםןףץ]\w|[כמנצ]$|[װױײ]"),
    "ARABIC": re.compile(r"[ةى]\w|^[ءؤئة]|\w[آإ]\w*[آإ]|ـ"),
}
# The first bytes of the commonly used characters of each East Asian code page.
_COMMON_LEADS = {
    "cp932": {*range(0x81, 0x84), *range(0x88, 0x99)},
    "gbk": {*range(0xB0, 0xD8)},
    "cp950": {*range(0xA4, 0xC7)},
    "cp949": {*range(0xB0, 0xC9)},
}
_PUNCTUATION = "’‘“”–—…\u00a0\u3000"
_WORD = re.compile(rf"[^\x00-\x40\x5b-\x60\x7b-\x7f{_PUNCTUATION}]+")
_QUOTE_IN_WORD = re.compile(r"\w[‘“”…–—\u00a0][a-z]|\w\w’[a-z]|\w[‘“…]")


def infer(data: bytes, notes: list[str]) -> str:
    """The one reading that looks like names. Raises RosterError if there is none, or several."""
    _refuse_partly_utf8(data)
    readings: dict[str, tuple[int, str]] = {}
    for page in CODE_PAGES:
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        if text not in readings:
            readings[text] = (_oddness(text, page), page)
    ranked = sorted(readings.items(), key=lambda reading: reading[1][0])
    if page := _clear_winner(ranked):
        text = data.decode(page)
        row, sample = _first_foreign_cell(text)
        notes.append(
            f"The file is not Unicode, and was read as {page} ({CODE_PAGES[page]}): row {row} has "
            f"{sample!r}. If that is misspelt, give the encoding."
        )
        return text
    row, _ = _first_foreign_cell(ranked[0][0])
    choices = ", or ".join(f"{_first_foreign_cell(t)[1]!r} in {p}" for t, (_, p) in ranked[:3])
    raise RosterError(
        f"The file is not UTF-8, and its encoding is unclear: row {row} "
        f"could be {choices}. Save it as CSV UTF-8, or give the encoding (--encoding)."
    )


def _clear_winner(ranked: list[tuple[str, tuple[int, str]]]) -> str:
    """Most such files are in cp1252, so it wins a tie, and a rival must beat it well."""
    (text, (best, page)), (_, (runner_up, _)) = ranked[:2]
    words = len(_foreign_words(text))
    usual = next((oddness for _, (oddness, name) in ranked if name == _USUAL), best + _MARGIN)
    if page == _USUAL:
        disputed = best == runner_up and _DISPUTED.search(text)
        return page if best <= words // (2 if best < runner_up else 4) and not disputed else ""
    return page if best < runner_up and best + _MARGIN <= usual and best <= words // 3 else ""


def _refuse_partly_utf8(data: bytes) -> None:
    """Text pasted together from two files has no single right reading."""
    text = data.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    if sum(not letter.isascii() for letter in text) >= 2 * invalid:
        row = text.count("\n", 0, text.index("\ufffd")) + 1
        raise RosterError(
            f"The file is UTF-8, but row {row} has a character in another encoding. "
            "Type that row again and save the file as CSV UTF-8, or give the encoding (--encoding)."
        )


def _first_foreign_cell(text: str) -> tuple[int, str]:
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        for cell in re.split(r'[,;\t|"]', line):
            if not cell.isascii():
                return number, cell.strip()[:40]
    return 1, ""


def _foreign_words(text: str) -> list[str]:
    words = dict.fromkeys(word for word in _WORD.findall(text) if not word.isascii())
    return list(words)[:_WORDS_SAMPLED]


def _oddness(text: str, page: str) -> int:
    stray_marks = min(len(set(_QUOTE_IN_WORD.findall(text))), _WORDS_SAMPLED)
    return 2 * stray_marks + sum(_word_oddness(word[:60], page) for word in _foreign_words(text))


def _word_oddness(word: str, page: str) -> int:
    if not word.isalpha():
        return _IMPOSSIBLE
    if page in _COMMON_LEADS:
        return _east_asian_oddness(word, page)
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    if len(scripts) > 1 or not scripts <= _UNUSUAL.keys():
        return _IMPOSSIBLE
    (script,) = scripts
    oddness = len(_UNUSUAL[script].findall(word.lower())) if not word.isupper() else 0
    stem = re.sub(r"^Ma?c(?=[A-Z])", "", word).replace("ß", "")
    if stem[1:] != stem[1:].lower() and not stem.isupper():
        oddness += 2
    if script == "LATIN":
        oddness += 2 * (len(word) > 3 and not re.search("[A-Za-z]", word))
        oddness += word[0].islower() and not word[0].isascii()
        foreign = {letter for letter in word.lower() if not letter.isascii()}
        oddness += 2 * len(foreign - _ALPHABETS.get(page, foreign))
        oddness += page == _USUAL and "š" in word  # which is ö on a Mac
    elif script in {"CYRILLIC", "GREEK"}:
        oddness += word.islower() or len(word) == 1
        oddness += script == "GREEK" and word.istitle() and not re.search("(?i)[άέήίόύώ]", word)
    return oddness


def _east_asian_oddness(word: str, page: str) -> int:
    if re.search("[A-Za-z]", word) and not word.endswith("ID"):
        return _IMPOSSIBLE
    codes = [letter.encode(page, "replace") for letter in word if not letter.isascii()]
    extended = page in {"gbk", "cp949"}
    return sum(
        code[0] not in _COMMON_LEADS[page] or (extended and code[-1] < 0xA1) for code in codes
    )
