"""Students' work as the caller may see it. The rules are those of the student's own pages."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django.db.models import Prefetch, QuerySet

from courses.domain import answering
from courses.domain.disclosure import disclosure, is_released
from courses.domain.grades import after_penalties, points_for
from courses.domain.rules import rules_for
from courses.models import Attempt, Mark, Question, Submission
from lms.api.reach import Caller
from lms.api.schemas import work
from lms.api.schemas.base import shown
from lms.api.schemas.problems import AnswerField

if TYPE_CHECKING:
    from problems.engine.template import Field
    from problems.engine.variant import Variant

_BULKY = ("variant__data", "variant__version__source", "variant__version__proof_report")


def answer_field(variant: "Variant", field: "Field") -> AnswerField:
    from problems.display import plain, wording

    return shown(
        AnswerField,
        field,
        label=plain.inline(wording.field_label(variant, field)),
        unit=field.unit.text,
        options={id: plain.inline(text) for id, text in field.options.items()},
    )


def with_questions(attempts: QuerySet[Attempt]) -> QuerySet[Attempt]:
    questions = Question.objects.select_related("item__pool", "variant__version__problem")
    return attempts.prefetch_related(Prefetch("questions", questions.defer("notes", *_BULKY)))


def attempt(caller: Caller, row: Attempt) -> work.Attempt:
    staff = caller.teaches(row.assessment.course_id)
    return shown(
        work.Attempt,
        row,
        course=row.assessment.course.slug,
        assessment=row.assessment_id,
        ending=row.ending or None,
        questions=[
            shown(work.QuestionSummary, each, **_summary(each, staff))
            for each in row.questions.all()
        ],
    )


def _summary(row: Question, staff: bool) -> dict[str, Any]:
    settled = row.attempt.finished_at and not row.submission_count
    known = row.counted_id or settled or row.item.full_credit
    summary: dict[str, Any] = {
        "title": row.variant.version.title,
        "max_points": points_for(row.item, 1.0),
        "points": row.points if known and (staff or is_released(row.attempt, "marks")) else None,
    }
    if staff:
        summary |= {"problem": row.variant.version.problem.slug, "variant": row.variant_id}
    return summary


def question(caller: Caller, row: Question) -> work.Question:
    from problems.display import html, text

    assessment = row.attempt.assessment
    staff, variant = caller.teaches(assessment.course_id), row.variant.load()
    fields = answering.fields_of(row)
    values = _summary(row, staff)
    if staff or disclosure(row).solution:
        # After a regrade on a mended template, the solution is the mended one.
        mark = Mark.objects.filter(submission=row.counted_id or 0, current=True).first()
        solved = mark.variant.load() if mark and mark.variant_id != row.variant_id else variant
        values |= {"key": solved.key, "solution_html": html.solution(solved)}
    return shown(
        work.Question,
        row,
        attempt=row.attempt_id,
        statement=text.statement(variant),
        statement_html=html.statement(variant),
        figure_html=html.figure(variant),
        fields=[answer_field(variant, field) for field in fields],
        decimal_mark=rules_for(row.item).decimal_mark,
        takes_answers=answering.takes_answers(row),
        tries_left=answering.tries_left(row),
        working=row.notes,
        offers_hint=assessment.hints and bool(variant.template.hint),
        hint_html=html.hint(variant) if row.hint_taken_at else None,
        **values,
    )


def with_marks(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    current = Prefetch("marks", Mark.objects.filter(current=True), to_attr="current_marks")
    related = ("attempt__assessment__course", "item__pool", "variant__version")
    return (
        submissions.select_related("student", *(f"question__{name}" for name in related))
        .defer(*(f"question__{name}" for name in _BULKY))
        .prefetch_related(current)
    )


def submission(caller: Caller, row: Submission) -> work.Submission:
    """`row` comes from `with_marks`."""
    paper = row.question.attempt
    row.question.item.assessment = paper.assessment
    staff = caller.teaches(paper.assessment.course_id)
    mark = next(iter(vars(row)["current_marks"]), None)
    if not (staff or is_released(paper, "marks")):
        status = "held"
    else:
        status = "marking" if mark is None else "failed" if mark.failed else "marked"
    return shown(
        work.Submission,
        row,
        course=paper.assessment.course.slug,
        assessment=row.assessment_id,
        question=row.question_id,
        working=row.notes,
        submitted_at=row.created_at,
        status=status,
        mark=_mark(row, mark, staff) if mark and status == "marked" else None,
        review=row.review if staff else None,
    )


def _mark(row: Submission, mark: Mark, staff: bool) -> work.Mark:
    paper, parts = row.question.attempt, mark.result["parts"]
    if staff:
        visible = {name: _part_for_staff(part) for name, part in parts.items()}
    else:
        asked = (field.name for field in answering.fields_of(row.question) if field.name in parts)
        diagnoses = is_released(paper, "diagnoses")
        visible = {name: _part_for_student(parts[name], diagnoses) for name in asked}
    points = points_for(row.question.item, after_penalties(paper, row, mark.score))
    return shown(work.Mark, mark, points=points, parts=visible)


def _part_for_staff(part: Mapping[str, Any]) -> work.MarkedPart:
    return work.MarkedPart.model_validate({"overridden": False, **part})


def _part_for_student(part: Mapping[str, Any], diagnoses: bool) -> work.MarkedPart:
    overridden = bool(part.get("overridden"))
    verdict = None if overridden else part["verdict"]
    if verdict == "explained" and not (diagnoses or part["points"]):
        verdict = "wrong"  # That the mistake is a known one is part of the diagnosis.
    explained = diagnoses and not overridden
    return work.MarkedPart(
        verdict=verdict,
        points=part["points"],
        max_points=part["max_points"],
        overridden=overridden,
        message=part["message"] if explained else None,
        mistakes=part["mistakes"] if explained else None,
    )
