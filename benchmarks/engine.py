"""The speed and memory of `manage.py mark`, beside an instructor's own script."""

import argparse
import json
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks import baseline
from grader.dealing import deal
from problems import bank

MANAGE = Path(__file__).parent.parent / "manage.py"
ROUNDS, SUBMISSIONS = 5, 100
MEMORY_LINES = 100_000
# No known mistake gives this, so every candidate is tried.
UNEXPLAINED = 1.37


@dataclass
class Submission:
    slug: str
    seed: int
    givens: dict[str, Any]
    key: dict[str, float]
    units: dict[str, str]

    def answers(self, factor: float = 1.0) -> dict[str, str]:
        """Every part of the baseline's solution, with the last one multiplied by `factor`."""
        last = list(self.key)[-1]
        return {
            name: f"{value * (factor if name == last else 1):.4g} {self.units[name]}".strip()
            for name, value in self.key.items()
        }

    def line(self, answers: dict[str, str]) -> dict[str, Any]:
        return {"problem": self.slug, "seed": self.seed, "answers": answers}


def submissions(slug: str, first: int, count: int) -> list[Submission]:
    template, made = bank.load(slug), []
    for seed in range(first, first + count):
        givens = dict(deal(template, seed).givens)
        key = baseline.SOLUTIONS[slug](givens)
        units = {name: template.steps[name].unit.text for name in key}
        made.append(Submission(slug, seed, givens, key, units))
    return made


class Marker:
    """A running `manage.py mark -`, which has seen none of the seeds that it is given."""

    def __init__(self, process: "subprocess.Popen[str]") -> None:
        assert process.stdin and process.stdout
        self.pid, self.input, self.output = process.pid, process.stdin, process.stdout

    def scores(self, lines: Sequence[dict[str, Any]]) -> tuple[list[float], float]:
        """Each line's score, and the seconds that a line took."""
        text = "".join(f"{json.dumps(line)}\n" for line in lines)
        start = time.perf_counter()
        threading.Thread(target=lambda: print(text, end="", file=self.input, flush=True)).start()
        printed = [self.output.readline() for _ in lines]
        seconds = (time.perf_counter() - start) / len(lines)
        return [json.loads(each)["score"] for each in printed], seconds

    def megabytes(self) -> float:
        found = subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.pid)])
        return int(found) / 1024


@contextmanager
def marker() -> Iterator[Marker]:
    command = [sys.executable, str(MANAGE), "mark", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
        yield Marker(run)


def _lone_wrong(each: Submission) -> dict[str, Any]:
    return each.line(dict([each.answers(UNEXPLAINED).popitem()]))


def _timings(running: Marker, slug: str) -> list[float]:
    """Seconds for one submission: the baseline, right, wrong with working, and wrong alone.

    The four take turns, and each gives its median round, so that a pause spoils none of them.
    """
    kinds = (lambda s: s.line(s.answers()), lambda s: s.line(s.answers(UNEXPLAINED)), _lone_wrong)
    rounds = []
    for index in range(1 + ROUNDS):
        first = 3 * index * SUBMISSIONS
        batches = [submissions(slug, first + n * SUBMISSIONS, SUBMISSIONS) for n in range(3)]
        start = time.perf_counter()
        agreed = [baseline.is_right(slug, s.givens, s.answers(), s.units) for s in batches[0]]
        timings = [(time.perf_counter() - start) / SUBMISSIONS]
        for kind, batch in zip(kinds, batches, strict=True):
            scores, seconds = running.scores([kind(each) for each in batch])
            if not all(agreed) or (min(scores) == 1) != (kind is kinds[0]):
                raise SystemExit(f"{slug}: the baseline and the marker disagree")
            timings.append(seconds)
        rounds.append(timings)
    # The first round pays for start-up.
    return [statistics.median(column) for column in zip(*rounds[1:], strict=True)]


def _row(label: str, timings: Iterable[float]) -> None:
    base, right, *wrong = timings
    costs = "".join(f"{each * 1e3:9.2f} ms {each / base:5.2f}×" for each in wrong)
    print(f"  {label:<20}{base * 1e3:7.2f} ms{right * 1e3:8.2f} ms {base / right:5.1f}×{costs}")


def speed() -> None:
    print(f"Engine speed: medians of {ROUNDS} rounds of {SUBMISSIONS} fresh seeds")
    print(f"{'baseline':>32}{'right, speed':>18}{'wrong, time':>19}{'wrong alone, time':>19}")
    rows = []
    with marker() as running:
        for slug in baseline.SOLUTIONS:
            rows.append(_timings(running, slug))
            _row(slug, rows[-1])
    _row("mean", (sum(column) / len(rows) for column in zip(*rows, strict=True)))


def memory() -> None:
    print(f"Memory of one `mark` process over {MEMORY_LINES:,} lines, each with a fresh seed")
    slugs, chunk = list(baseline.SOLUTIONS), MEMORY_LINES // 5
    # One line in twenty has answers, which are wrong for its seed and so are diagnosed.
    answers = {slug: submissions(slug, 0, 1)[0].answers() for slug in slugs}
    with marker() as running:
        for first in range(0, MEMORY_LINES, chunk):
            lines = [
                {"problem": slug, "seed": seed, "answers": {} if seed // 6 % 20 else answers[slug]}
                for seed in range(first, first + chunk)
                for slug in [slugs[seed % len(slugs)]]
            ]
            running.scores(lines)
            print(f"  after {first + chunk:>7,}: {running.megabytes():.1f} MB", flush=True)


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks engine", description=__doc__)
    parser.add_argument("--speed-only", action="store_true", help="skip the long run for memory")
    speed_only = parser.parse_args(argv).speed_only
    speed()
    if not speed_only:
        memory()
    return 0
