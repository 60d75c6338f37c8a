"""The mistakes that a template cannot tell from its key, or from each other."""

import itertools
from collections import Counter
from collections.abc import Sequence

from grader import tolerance
from grader.judging.script import FROM_GIVENS, Script
from grader.mistakes.derivation import slips_for
from grader.mistakes.slips import USUAL, Slip
from grader.rules import DEFAULT_RULES
from problems.engine.variant import Variant

KEY = "the key"
# Closer than three figures can show.
_ALIKE = tolerance.THREE_FIGURES


def confusions(variants: Sequence[Variant]) -> list[str]:
    """Those that hold in more than half of the variants, judged on the final answers alone."""
    counts = Counter(pair for variant in variants for pair in _confused(variant))
    return [
        f"{first} cannot be told from {second} in {count / len(variants):.0%} of variants, "
        "by the final answers"
        for (first, second), count in sorted(counts.items())
        if count > len(variants) / 2
    ]


def _confused(variant: Variant) -> set[tuple[str, str]]:
    template = variant.template
    script = Script(variant, {}, DEFAULT_RULES, {})
    finals = [template.steps[f.name] for f in template.fields if f.final and f.kind == "number"]
    bands = [tolerance.key_band(variant, step) for step in finals]
    slips = dict.fromkeys(
        slip
        for step in finals
        for slip in slips_for(template, step.name, variant.held, variant.values)
        if slip.payable and slip.weight > USUAL and not slip.in_writing
    )
    results: dict[Slip, list[float]] = {}
    for slip in slips:
        solutions = [script.replay(step, FROM_GIVENS, (slip,)) for step in finals]
        found = [each[step.name] for step, each in zip(finals, solutions, strict=True) if each]
        # A slip that changes nothing, such as taking 1 atm for 1 atm, is no mistake.
        if len(found) == len(finals) and found != [band.centre for band in bands]:
            results[slip] = found
    pairs = set()
    for slip, values in list(results.items()):
        if all(value in band for value, band in zip(values, bands, strict=True)):
            pairs.add((" with ".join(slip.ids), KEY))
            del results[slip]
    for first, second in itertools.combinations(results, 2):
        together = zip(results[first], results[second], bands, strict=True)
        alike = all(abs(a - b) <= _ALIKE * abs(a - band.origin) for a, b, band in together)
        if alike and first.ids != second.ids:
            one, other = sorted(" with ".join(slip.ids) for slip in (first, second))
            pairs.add((one, other))
    return pairs
