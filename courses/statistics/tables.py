"""A report as the rows of spreadsheets."""

from collections.abc import Callable, Iterator, Sequence

from courses.statistics.report import BINS, Report

Row = Sequence[str | float | None]


def _rounded(value: float | None, scale: int = 1) -> float | None:
    return None if value is None else round(value * scale, 3 if scale == 1 else 1)


def _scores(report: Report) -> Iterator[Row]:
    yield "From (%)", "To (%)", "Students"
    for place, count in enumerate(report.distribution):
        yield place * 100 // BINS, (place + 1) * 100 // BINS, count


def _problems(report: Report) -> Iterator[Row]:
    yield "Problem", "Students", "Answered", "Mean score (%)", "Discrimination"
    for each in report.problems:
        figures = _rounded(each.mean, 100), _rounded(each.discrimination)
        yield str(each.item), each.students, each.answered, *figures


def _steps(report: Report) -> Iterator[Row]:
    yield "Problem", "Part", "Label", "Students first wrong here", "Share (%)"
    for problem in report.problems:
        for each in problem.first_wrong:
            yield str(problem.item), each.name, each.title, each.students, _rounded(each.share, 100)


def _mistakes(report: Report) -> Iterator[Row]:
    yield "Problem", "Mistake", "Title", "Students", "Share (%)"
    for problem in report.problems:
        for each in problem.mistakes:
            yield str(problem.item), each.name, each.title, each.students, _rounded(each.share, 100)


TABLES: dict[str, Callable[[Report], Iterator[Row]]] = {
    "scores": _scores,
    "problems": _problems,
    "steps": _steps,
    "mistakes": _mistakes,
}
