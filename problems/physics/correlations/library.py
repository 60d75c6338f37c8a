"""Every case and correlation that a template can name."""

from problems.physics.correlations import boiling, condensation, external, internal, natural
from problems.physics.correlations.base import Case, Correlation

CASES: dict[str, Case] = {
    case.id: case
    for family in (external, internal, natural, boiling, condensation)
    for case in family.CASES
}
CORRELATIONS: dict[str, Correlation] = {
    each.id: each for case in CASES.values() for each in (*case.standard, *case.alternatives)
}

# TeX for the inputs whose names do not spell their symbols.
INPUT_SYMBOLS = {
    "mu_ratio": r"(\mu/\mu_s)",
    "Pr_ratio": r"(\mathrm{Pr}/\mathrm{Pr}_s)",
    "pitch": "p",
}


def home_case(correlation_id: str) -> Case:
    """The first case in which this correlation is a sound choice."""
    correlation = CORRELATIONS[correlation_id]
    return next(c for c in CASES.values() if correlation in (*c.standard, *c.alternatives))
