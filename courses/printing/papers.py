"""Typesets students' papers, their keys and their worked solutions. It reads no database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from courses.domain.errors import Refused
from courses.printing import markup
from courses.printing.markup import array
from courses.printing.mathematics import string
from grader.marking import mark
from grader.rules import Rules
from problems.display import statement, wording
from problems.display.document import Block
from problems.display.markdown import dollars, literal
from problems.display.quantities import FIGURES, quantity_typeset, unit_text
from problems.display.solution import worked_solution
from problems.engine.steps import CorrelationChoice
from problems.engine.template import Field
from problems.engine.variant import Variant


@dataclass(frozen=True)
class Exam:
    course: str
    title: str
    # Markdown.
    instructions: str = ""
    minutes: int | None = None
    # A paper size as Typst names it.
    paper: str = "a4"
    two_sided: bool = True


@dataclass(frozen=True)
class Task:
    """One problem on one paper."""

    variant: Variant
    points: float
    rules: Rules

    @property
    def fields(self) -> list[Field]:
        fields = self.variant.template.fields
        return [field for field in fields if field.final or self.rules.working != "hidden"]


@dataclass(frozen=True)
class Paper:
    name: str
    student_id: str
    section: str
    # Printed on the paper, its key and its solution, to show that they belong together.
    code: str
    tasks: tuple[Task, ...]
    spare: bool = False
    extra_minutes: int = 0


def papers_source(exam: Exam, papers: Sequence[Paper]) -> str:
    def body(paper: Paper) -> str:
        facts = [f"{len(paper.tasks)} problem{'s' * (len(paper.tasks) != 1)}"]
        facts.append(_points(sum(task.points for task in paper.tasks)))
        if exam.minutes:
            facts.append(f"{exam.minutes + paper.extra_minutes} minutes")
        problems = (
            f"{_posed(number, task)}#answers({array(_answer_rows(task))})#working-space()"
            for number, task in enumerate(paper.tasks, 1)
        )
        opening = markup.prose(f"{', '.join(facts)}.") + markup.prose(exam.instructions)
        return opening + "#pagebreak(weak:true)".join(problems)

    return _booklets(exam, papers, "", [body(paper) for paper in papers])


def solutions_source(exam: Exam, papers: Sequence[Paper]) -> str:
    def solved(number: int, task: Task) -> str:
        return _posed(number, task) + "".join(map(markup.section, worked_solution(task.variant)))

    bodies = [
        "#pagebreak(weak:true)".join(solved(*each) for each in enumerate(paper.tasks, 1))
        for paper in papers
    ]
    return _booklets(exam, papers, ": worked solutions", bodies)


def keys_source(exam: Exam, papers: Sequence[Paper]) -> str:
    lines = ['#set page(numbering:"1")', "#set text(10pt)", "#keys-title(exam)"]
    for number, paper in enumerate(papers):
        lines.append(f"#key-title({_who(number, paper)})")
        for position, task in enumerate(paper.tasks, 1):
            lines.append(f"{_title(position, task)}#key-table({array(_key_rows(task))})")
    return _document(exam, lines)


def to_pdf(source: str) -> bytes:
    import typst

    try:
        # The source imports nothing, so Typst fetches no package and opens no file.
        pdf = typst.compile(source.encode(), font_paths=_fonts(), pdf_tags=False)
    except RuntimeError as error:
        raise Refused(f"It could not be typeset: {str(error)[:300]}") from error
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts() -> Any:
    import typst

    # Typst's own fonts set everything; the system's fill in other scripts in names.
    return typst.Fonts(include_system_fonts=True, include_embedded_fonts=True)


def _document(exam: Exam, lines: Sequence[str]) -> str:
    layout = files(__package__).joinpath("layout.typ").read_text(encoding="utf-8")
    settings = (
        f"#let exam = (course:{string(exam.course)},title:{string(exam.title)},"
        f"paper:{string(exam.paper)},two-sided:{str(exam.two_sided).lower()})"
    )
    return "\n".join([layout, settings, "#show: document-of.with(exam)", *lines])


def _booklets(exam: Exam, papers: Sequence[Paper], kind: str, bodies: Sequence[str]) -> str:
    lines = [
        f"#booklet(exam,{_who(number, paper)},{string(kind)})[{body}]"
        for number, (paper, body) in enumerate(zip(papers, bodies, strict=True))
    ]
    return _document(exam, lines)


def _who(number: int, paper: Paper) -> str:
    texts = {"name": paper.name, "id": paper.student_id, "section": paper.section}
    named = ",".join(f"{key}:{string(' '.join(text.split()))}" for key, text in texts.items())
    return f"(number:{number},{named},code:{string(paper.code)},spare:{str(paper.spare).lower()})"


def _points(points: float) -> str:
    return f"{round(points, 2):g} point{'s' * (points != 1)}"


def _title(number: int, task: Task) -> str:
    title, points = string(task.variant.template.title), string(_points(task.points))
    return f"#problem-title({number},{title},{points})"


def _posed(number: int, task: Task) -> str:
    variant = task.variant
    figure = statement.figure(variant)
    blocks: list[Block] = [*([figure] if figure else []), *statement.printed_properties(variant)]
    text = markup.prose(wording.filled(variant, variant.template.statement))
    return _title(number, task) + text + "".join(map(markup.block, blocks))


def _label(variant: Variant, field: Field) -> str:
    label = wording.field_label(variant, field)
    symbol = dollars(wording.symbols(variant.template).get(field.name, ""))
    if field.kind != "choice" and symbol not in label:
        label = f"{label}, {symbol}"
    return label


def _answer_rows(task: Task) -> Iterator[str]:
    symbols = wording.symbols(task.variant.template)
    for field in task.fields:
        label = _label(task.variant, field)
        if field.kind == "choice":
            space = f"options({array(f'[{markup.inline(o)}]' for o in field.options.values())})"
        elif field.kind == "formula":
            label += f", in terms of {', '.join(dollars(symbols[name]) for name in field.symbols)}"
            space = 'answer-box("",wide:true)'
        else:
            # Where units are required, supplying them is part of the answer.
            unit = "" if task.rules.units_required else unit_text(field.unit)
            space = f"answer-box({string(unit)})"
        yield f"([{markup.inline(label)}],{space})"


def _key_rows(task: Task) -> Iterator[str]:
    variant = task.variant
    marked = mark(variant, {}, task.rules).to_data()["parts"]
    fields = [field for field in task.fields if field.name in marked]
    total = sum(marked[field.name]["max_points"] for field in fields) or 1
    for field in fields:
        part, step = marked[field.name], variant.template.steps[field.name]
        accepted = ""
        if isinstance(step, CorrelationChoice):
            accepted = "; ".join(f"or {each.name}" for each in step.sound(variant.values)[1:])
        elif field.kind == "number" and part["low"] is not None:
            ends = (quantity_typeset(part[end], figures=FIGURES) for end in ("low", "high"))
            accepted = literal(" to ".join(ends))
        points = f"{round(task.points * part['max_points'] / total, 2):g}"
        cells = (
            _label(variant, field),
            wording.value_markdown(variant, field.name),
            accepted,
            points,
        )
        yield array(f"[{markup.inline(cell)}]" for cell in cells)
