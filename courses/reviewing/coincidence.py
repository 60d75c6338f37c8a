"""How likely it is that wrong answers fit some classmate's key by chance.

The answers to one problem are not independent: a Nusselt number follows from a Reynolds number,
and givens come from short lists. So no probabilities are multiplied. The chance is counted, as
the share of pairs of unrelated variants whose keys agree with each other as well.
"""

from collections.abc import Sequence

# Nobody copies more exactly than this: closer agreement is no further evidence.
CLOSEST = 0.001


def distance(first: float, second: float) -> float:
    size = max(abs(first), abs(second))
    return abs(first - second) / size if size else 0.0


def chance_of_a_fit(
    keys: Sequence[Sequence[float]], matched: int, within: float, classmates: int
) -> float:
    """That any of the classmates agrees on at least `matched` parts, each `within` a share.

    `keys` has a row for each of many variants, and a column for each part that could have matched.
    """
    import numpy as np

    table = np.asarray(keys, dtype=float)
    within = max(within, CLOSEST)
    agreeing = 0
    for place, row in enumerate(table[:-1]):
        later = table[place + 1 :]
        close = np.abs(later - row) <= within * np.maximum(np.abs(later), np.abs(row))
        agreeing += int((close.sum(axis=1) >= matched).sum())
    pairs = len(table) * (len(table) - 1) // 2
    # One is added because a sample can never show that something is impossible.
    each = (agreeing + 1) / (pairs + 1)
    return float(1 - (1 - each) ** classmates)
