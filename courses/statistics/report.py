"""The figures for one assessment."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef, QuerySet

from courses.models import Assessment, Grade, Item, Mark, MarkedPart, Question, Submission

BINS = 10
# A correlation among fewer students says nothing.
FEWEST_FOR_DISCRIMINATION = 5
WEAK_DISCRIMINATION = 0.2


@dataclass(frozen=True)
class Tally:
    name: str
    title: str
    students: int
    # Of those who answered the problem.
    share: float


@dataclass
class ProblemReport:
    item: Item
    students: int = 0
    answered: int = 0
    mean: float | None = None
    discrimination: float | None = None
    first_wrong: list[Tally] = field(default_factory=list)
    mistakes: list[Tally] = field(default_factory=list)

    @property
    def is_weak(self) -> bool:
        return self.discrimination is not None and self.discrimination < WEAK_DISCRIMINATION


@dataclass(frozen=True)
class Report:
    # Each student's grade, from 0 to 1.
    grades: list[float]
    problems: list[ProblemReport]

    @property
    def mean(self) -> float | None:
        return statistics.fmean(self.grades) if self.grades else None

    @property
    def median(self) -> float | None:
        return statistics.median(self.grades) if self.grades else None

    @property
    def deviation(self) -> float | None:
        return statistics.stdev(self.grades) if len(self.grades) > 1 else None

    @property
    def distribution(self) -> list[int]:
        """A grade on an edge is in the upper tenth; full marks are in the last."""
        found = Counter(min(int(grade * BINS + 1e-9), BINS - 1) for grade in self.grades)
        return [found[place] for place in range(BINS)]


def report(assessment: Assessment, *, first_tries: bool = False) -> Report:
    """Grades are as recorded. The rest is before penalties, from the first or the counted tries."""
    totals = Grade.objects.filter(assessment=assessment, max_points__gt=0)
    grades = [points / most for points, most in totals.values_list("points", "max_points")]
    items = list(assessment.items.select_related("version", "pool"))
    tries = _tries(assessment, first_tries)
    marks = Mark.objects.filter(current=True, submission__in=tries)
    # Practice has several variants of a problem: the first stands for them, or the best.
    chosen: dict[tuple[int, int], tuple[int, float]] = {}
    for item, student, pk, score in marks.order_by("submission").values_list(
        "submission__item", "submission__student", "submission", "score"
    ):
        held = chosen.get((item, student))
        if held is None or (not first_tries and score > held[1]):
            chosen[item, student] = pk, score
    scores: dict[int, dict[int, float]] = defaultdict(dict)
    handed_in = Question.objects.filter(
        attempt__assessment=assessment, attempt__finished_at__isnull=False, submission_count=0
    )
    for item, student in handed_in.values_list("item", "attempt__student"):
        scores[student][item] = 0.0
    for (item, student), (_, score) in chosen.items():
        scores[student][item] = score
    faults = _faults(tries)
    problems = []
    for each in items:
        answered = [faults[pk] for (item, _), (pk, _) in chosen.items() if item == each.pk]
        problems.append(_problem(each, items, scores.values(), answered))
    return Report(grades, problems)


def _tries(assessment: Assessment, first: bool) -> QuerySet[Submission]:
    submissions = Submission.objects.filter(assessment=assessment)
    if first:
        broken = Mark.objects.filter(
            submission=OuterRef("pk"), current=True, result__has_key="error"
        )
        return submissions.filter(number=1).exclude(Exists(broken.exclude(kind=Mark.Kind.OVERRIDE)))
    return submissions.filter(counted_for__isnull=False)


@dataclass(frozen=True)
class _Fault:
    part: str
    blank: bool
    mistakes: list[str]


def _faults(tries: QuerySet[Submission]) -> dict[int, list[_Fault]]:
    """The parts where something went wrong, and not merely followed from an earlier error."""
    from problems.physics.correlations.library import CORRELATIONS

    parts = MarkedPart.objects.filter(submission__in=tries).exclude(
        verdict__in=("correct", "follows")
    )
    found = defaultdict(list)
    for pk, name, verdict, points, most, ids in parts.values_list(
        "submission", "name", "verdict", "points", "max_points", "mistakes"
    ):
        # A correlation's id stands for a sound alternative.
        mistakes = [each for each in ids if each not in CORRELATIONS]
        if points < most or (verdict == "explained" and mistakes):
            found[pk].append(_Fault(name, verdict == "blank", mistakes))
    return found


def _problem(
    item: Item,
    items: Sequence[Item],
    papers: Iterable[dict[int, float]],
    answered: Sequence[list[_Fault]],
) -> ProblemReport:
    from grader.mistakes.catalogue import describe
    from problems.display import plain

    own = [paper for paper in papers if item.pk in paper]
    if not own:
        return ProblemReport(item)
    template = item.version.template
    first: Counter[str] = Counter()
    mistakes: Counter[str] = Counter()
    for faults in filter(None, answered):
        # Working that was skipped says less than an answer that is wrong.
        first[min(faults, key=lambda f: (f.blank, template.rank.get(f.part, 0))).part] += 1
        mistakes.update({each for fault in faults for each in fault.mistakes})
    labels = {part.name: plain.inline(part.label) for part in template.parts}
    labels = {name: text if text and "{" not in text else name for name, text in labels.items()}
    return ProblemReport(
        item,
        students=len(own),
        answered=len(answered),
        mean=statistics.fmean(paper[item.pk] for paper in own),
        discrimination=_discrimination(item, items, own),
        first_wrong=[
            Tally(name, labels.get(name, name), first[name], first[name] / len(answered))
            for name in dict.fromkeys([*labels, *first] if answered else ())
        ],
        mistakes=[
            Tally(name, describe(name, template), count, count / len(answered))
            for name, count in sorted(mistakes.items(), key=lambda each: (-each[1], each[0]))
        ],
    )


def _discrimination(
    item: Item, items: Sequence[Item], papers: Sequence[dict[int, float]]
) -> float | None:
    """Pearson's correlation of the problem's score with the score on the rest of the paper."""
    worths = {each.pk: each.worth for each in items if each != item and not each.dropped}
    own, rest = [], []
    for paper in papers:
        if most := sum(worths.get(pk, 0) for pk in paper):
            own.append(paper[item.pk])
            rest.append(round(sum(worths.get(pk, 0) * s for pk, s in paper.items()) / most, 9))
    if len(own) < FEWEST_FOR_DISCRIMINATION or len(set(own)) < 2 or len(set(rest)) < 2:
        return None
    return statistics.correlation(own, rest)
