"""How a variant is shown: as HTML, as plain text, and as charts. Nothing here needs Django."""

from problems.display.faults import check

__all__ = ["check"]
