"""Everything that the review screen shows of one submission."""

from collections.abc import Mapping
from typing import Any

from django.utils.safestring import mark_safe

from courses.desk.review import names
from courses.desk.review.base import percent
from courses.desk.review.forms import DecisionForm
from courses.domain.grades import after_penalties, penalties, points_for
from courses.domain.rules import rules_for
from courses.models import Mark, Screening, Submission
from courses.views.form import label_of
from problems.display import html as display
from problems.display.quantities import quantity_typeset
from problems.engine.template import Field
from problems.engine.variant import Variant

VERDICTS = {
    "correct": ("Correct", "good"),
    "follows": ("Follows", "good"),
    "explained": ("Explained", "warning"),
    "wrong": ("Wrong", "bad"),
    "unreadable": ("Unreadable", "bad"),
    "blank": ("Blank", ""),
}
FLAGS = {
    "near-miss": "Near miss",
    "far-off-start": "Far-off start",
    "few-figures": "Too few figures",
    "not-iterated": "Not iterated",
}


def context(
    submission: Submission, mark: Mark | None, form: DecisionForm | None, hidden: bool
) -> dict[str, Any]:
    seen = submission.variant.load()
    marked_on = mark.variant.load() if mark and mark.variant_id != submission.variant_id else seen
    question, attempt = submission.question, submission.question.attempt
    marks = submission.marks.select_related("author", "variant__version").defer(
        "result", "variant__data", "variant__version__source", "variant__version__proof_report"
    )
    found: dict[str, Any] = {
        "course": submission.assessment.course,
        "student": names.name_of(submission.student, submission.assessment_id, hidden),
        "statement": mark_safe(display.statement(seen)),
        "figure": mark_safe(display.figure(seen)),
        "warnings": marked_on.warnings,
        "rows": _rows(submission, mark, marked_on, form),
        "attachments": list(question.attachments.defer("content")),
        "tries": list(question.submissions.order_by("number").only("number", "question")),
        "history": [(each, percent(each.score)) for each in marks.order_by("-pk")],
        "requests": list(submission.regrade_requests.select_related("resolved_by")),
        "resemblance": _resemblance(submission, hidden),
        "penalties": penalties(attempt, submission),
        "counts": question.counted_id == submission.pk,
    }
    if mark:
        share = after_penalties(attempt, submission, mark.score)
        found |= {"score": percent(mark.score), "points": points_for(submission.item, share)}
    return found


def _rows(
    submission: Submission, mark: Mark | None, variant: Variant, form: DecisionForm | None
) -> list[dict[str, Any]]:
    from grader.rules import Rules

    parts = mark.result["parts"] if mark else {}
    rules = Rules.from_data(mark.rules) if mark and mark.rules else rules_for(submission.item)
    key, rows = variant.key, []
    for field in variant.template.fields:
        typed, part = submission.answers.get(field.name, ""), parts.get(field.name)
        if not (typed or part or (field.points and not parts)):
            continue
        row = {
            "name": field.name,
            "label": label_of(variant, field),
            "typed": _shown(field, typed) if typed in field.options else typed,
            "is_choice": bool(field.options),
        }
        if field.name in key:
            row["key"] = _shown(field, part["expected"] if part else key[field.name])
        if part:
            row |= _judged(field, part, variant, rules.credit)
            row["input"] = form[f"points-{field.name}"] if form else None
        elif mark and (assumed := mark.result.get("assumed", {}).get(field.name)):
            row |= {"read": _shown(field, assumed["value"], 6), "reason": assumed["message"]}
        rows.append(row)
    # Answers to parts that a later version has dropped are still the student's.
    gone = submission.answers.keys() - variant.template.field_named.keys()
    note = "This part is not in the version that it was marked on."
    return rows + [
        {"name": name, "label": name, "typed": submission.answers[name], "reason": note}
        for name in sorted(gone)
    ]


def _judged(
    field: Field, part: Mapping[str, Any], variant: Variant, credits: Mapping[str, float]
) -> dict[str, Any]:
    from grader.mistakes.catalogue import find

    verdict, tone = VERDICTS[part["verdict"]]
    value, expected = part["value"], part["expected"]
    suggested = [find(each, variant.template) for each in part["suggested"]]
    row = {
        "verdict": verdict,
        "tone": tone,
        "max_points": part["max_points"],
        "read": _shown(field, value, 6),
        "reason": part["message"],
        "by_hand": part.get("overridden", False),
        "mistakes": [find(each, variant.template).title for each in part["mistakes"]],
        "flags": [FLAGS.get(flag, flag) for flag in part.get("flags", ())],
        "suggested": [(each, credits.get(each.id, each.credit)) for each in suggested],
        "doubtful": part["verdict"] in ("wrong", "unreadable"),
    }
    if part.get("low") is not None:
        low, high = (quantity_typeset(part[end], figures=5) for end in ("low", "high"))
        row["band"] = f"{low} to {high}"
    numeric = isinstance(value, int | float) and isinstance(expected, int | float)
    if numeric and expected and part["verdict"] != "correct":
        if field.unit.absolute:
            row["gap"] = f"{value - expected:+.3g}° from the key".replace("-", "−", 1)
        else:
            row["gap"] = f"{quantity_typeset(value / expected, figures=3)} × the key"
    return row


def _shown(field: Field, value: float | str | None, figures: int = 5) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return mark_safe(display.inline(field.options[value])) if value in field.options else value
    return quantity_typeset(value, field.unit, figures)


def _resemblance(submission: Submission, hidden: bool) -> dict[str, Any] | None:
    flagged = Screening.objects.filter(submission=submission, flagged=True, fits__isnull=False)
    screening = flagged.select_related("fits__attempt__student", "fits__variant").first()
    if screening is None or screening.fits is None or not screening.chance:
        return None
    attempt = screening.fits.attempt
    return {
        "classmate": names.name_of(attempt.student, attempt.assessment_id, hidden),
        "attempt": attempt.pk,
        "parts": screening.parts,
        "classmates": screening.classmates,
        "odds": int(float(f"{1 / screening.chance:.2g}")),
        "screened": Screening.objects.filter(
            submission__assessment=submission.assessment_id
        ).count(),
    }
