"""The one error that the readers raise."""


class Unreadable(ValueError):
    """An answer that cannot be read in exactly one way. Tells the student the cause and the fix."""


def quoted(text: str) -> str:
    """A piece of the answer, short enough for a message."""
    text = text.strip()
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
