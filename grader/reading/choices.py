"""The option that an answer picks."""

import re
import unicodedata
from collections.abc import Callable, Mapping

from grader.reading.errors import Unreadable, quoted
from problems.limits import ANSWER_CHARACTERS

# A hyphen before a digit is a minus sign, and a point before one is a decimal point.
_DECORATION = re.compile(r"""[\s_*$`"'“”‘’()\[\]]|[-.,:](?!\d)""")


def read_choice(text: str, options: Mapping[str, str]) -> str:
    """The id of the option named by its id or its label, or raise Unreadable."""
    if text in options:
        return text
    if len(text) > max([ANSWER_CHARACTERS, *map(len, options.values())]):
        raise Unreadable(f"An answer may have at most {ANSWER_CHARACTERS} characters.")
    spellings: list[Callable[[str], str]] = [str.strip, _folded, _bare]
    for spell in spellings:
        typed = spell(text)
        for names in (options.keys(), options.values(), map(" ".join, options.items())):
            found = [id_ for id_, name in zip(options, names, strict=True) if spell(name) == typed]
            if typed and len(found) == 1:
                return found[0]
            if typed and found:
                raise Unreadable(f"{quoted(text)} could be {' or '.join(found)}. Choose one.")
    cause = f"{quoted(text)} is not one of the options" if text.strip() else "Nothing was chosen"
    raise Unreadable(f"{cause}. Choose one of: {', '.join(options)}.")


def _folded(text: str) -> str:
    text = re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text))
    visible = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    return " ".join(visible.casefold().split())


def _bare(text: str) -> str:
    return _DECORATION.sub("", _folded(text))
