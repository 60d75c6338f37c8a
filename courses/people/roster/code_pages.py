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

_VOWEL = "[aeiouyáéíóúýäöü]"
# Letters that share a byte with a letter of another code page, where their languages put them.
_UNUSUAL_LATIN = re.compile(
    "|".join(
        [
            rf"(?<={_VOWEL})[æøêõû](?<!guê)(?<!quê)(?<!oû)|[æøû]{_VOWEL}(?<!øy)",
            r"(?<=[aeoy])è|^è[^v]|è[aeiouyáí]|è[kn][aáoy]|ì\w|ò\w|ù\w|(?<![aeou])ï|ê[bdgkpc]",
            r"ã(?![oe]|$)|õ(?!e)|^[ðý]|\wþ|þ(?![óoó]r)|ý[lmnzþðk]|ð[dl]|(?<![a-z])[âîûë]",
            rf"ń{_VOWEL}|ř(?!{_VOWEL}|[ií]|$)|ć\w|ă[oe]|[ĺŕ]|ę[aeiouns]|ő[e]|ď\w|ţ(?!{_VOWEL})",
            r"[àáâãäåæèéêëìíîïòóôõöøùúûüýÿ]{3}|[ÿœƒµªº]",
        ]
    )
)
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
_QUOTE_IN_WORD = re.compile(r"\w[‘“”…–—\u00a0][a-z]|[a-z]{2}’[a-z]{2}|\w[‘“…]")


def infer(data: bytes, notes: list[str]) -> str:
    """The one reading that looks like names. Raises RosterError if there is none, or several."""
    readings: dict[str, tuple[int, str]] = {}
    for page in CODE_PAGES:
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        if text not in readings:
            readings[text] = (_oddness(text, page), page)
    ranked = sorted(readings.items(), key=lambda reading: reading[1][0])
    (text, (oddness, page)), (_, (next_oddness, _)) = ranked[:2]
    believable = oddness <= len(_foreign_words(text)) // 2 + 1
    clear = oddness < next_oddness or (page == _USUAL and oddness == 0)
    if believable and clear and not _partly_utf8(data):
        row, sample = _first_foreign_cell(text)
        notes.append(
            f"The file is not Unicode, and was read as {page} ({CODE_PAGES[page]}): row {row} has "
            f"{sample!r}. If that is misspelt, give the encoding."
        )
        return text
    choices = ", or ".join(f"{_first_foreign_cell(t)[1]!r} in {p}" for t, (_, p) in ranked[:3])
    raise RosterError(
        f"The file is not UTF-8, and its encoding is unclear: row {_first_foreign_cell(text)[0]} "
        f"could be {choices}. Save it as CSV UTF-8, or give the encoding (--encoding)."
    )


def _partly_utf8(data: bytes) -> bool:
    """Rows pasted together from two files have no single right reading."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    in_utf8 = sum("\ufffd" not in line.decode("utf-8", "replace") for line in lines)
    return in_utf8 * 4 >= len(lines)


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
        oddness += 2 * (len(word) > 2 and not re.search("[A-Za-z]", word))
        oddness += word[0].islower() and not word[0].isascii()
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
