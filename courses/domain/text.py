import re

# PostgreSQL cannot store a NUL, and nothing can store half a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def storable(text: str) -> str:
    """What a person typed, with one kind of line ending and no space around it."""
    return _UNSTORABLE.sub("\ufffd", text).replace("\r\n", "\n").strip()
