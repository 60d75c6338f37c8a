"""What a statement or a worked solution is made of, whatever it is then written as."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Prose:
    markdown: str


@dataclass(frozen=True)
class Equation:
    """Pieces of TeX that read as one line; it may be broken between any two."""

    pieces: tuple[str, ...]
    # Whether the last piece is the answer to a part.
    answer: bool = False


@dataclass(frozen=True)
class Table:
    """The caption and the cells are one line of Markdown each. A row starts with its heading."""

    caption: str
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Picture:
    # From `problems.display.svg`, so already safe.
    svg: str
    alt: str
    # Markdown.
    caption: str = ""


Block = Prose | Equation | Table | Picture


@dataclass(frozen=True)
class Section:
    # One line of Markdown; the opening section has none.
    title: str
    blocks: tuple[Block, ...]
    # The step that is worked out here, and its points if it is a part.
    step: str = ""
    points: float = 0.0
