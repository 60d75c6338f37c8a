"""A regrade of one student's paper. The preview and the real thing share one calculation."""

import copy
import logging
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import F

from courses.domain.errors import Refused
from courses.domain.grades import DECIMALS, counted_try, lock_attempt, points_for, write_grade
from courses.domain.marking import record_mark
from courses.domain.rules import rules_for
from courses.models import Attempt, Item, Mark, Question, Regrade, RegradeLine, Submission
from courses.regrading.replay import carry_over, mark_again
from problems.models import StoredVariant

logger = logging.getLogger(__name__)

_BULKY = ("variant__version__source", "variant__version__proof_report")


@dataclass
class Replayed:
    """One question's submissions, marked again. Nothing of it is stored yet."""

    question: Question
    variant: StoredVariant
    rules: dict[str, Any]
    results: dict[Submission, dict[str, Any]] = field(default_factory=dict)


class Paper:
    def __init__(self, regrade: Regrade, attempt: Attempt) -> None:
        self.regrade, self.attempt = regrade, attempt
        self.items = {item.pk: item for item in regrade.assessment.items.select_related("pool")}
        questions = attempt.questions.select_related("variant__version")
        self.questions = list(questions.defer("draft", "notes", *_BULKY))
        self.tries: dict[int, list[Submission]] = defaultdict(list)
        submissions = Submission.objects.filter(question__attempt=attempt).order_by("pk")
        for each in submissions.select_related("variant__version", "question").defer(*_BULKY):
            self.tries[each.question_id].append(each)
        marks = Mark.objects.filter(submission__question__attempt=attempt, current=True)
        self.marks = {mark.submission_id: mark for mark in marks}
        self.replayed: list[Replayed] = []
        self.notes: list[str] = []
        self.fault = False
        self.to_open: Submission | None = None

    def replay(self) -> None:
        """The slow part, which needs no lock. A question that fails keeps all its marks."""
        for question in self.questions:
            if self.regrade.item_id not in (None, question.item_id):
                continue
            try:
                self.replayed.append(self._replay(question))
            except Exception as error:
                details = {"question": question.pk, "fault": type(error).__name__}
                logger.warning("regrade failed", extra=details)
                cause = error.message if isinstance(error, Refused) else "The marker broke down."
                self.notes.append(f"Not regraded. {cause}")
                self.fault = True
                self.to_open = next(reversed(self.tries[question.pk]), self.to_open)

    def _replay(self, question: Question) -> Replayed:
        rules = rules_for(self._changed(self.items[question.item_id]))
        replayed = Replayed(question, self._variant(question), rules.to_data())
        for submission in self.tries[question.pk]:
            result = replayed.results[submission] = mark_again(submission, replayed.variant, rules)
            mark = self.marks.get(submission.pk)
            if mark and mark.kind == Mark.Kind.OVERRIDE:
                self.to_open = submission
                self.notes.append(
                    f"An override of {mark.score:.0%} stands; "
                    f"the marker would now give {result['score']:.0%}."
                )
            elif not self.notes and (not mark or mark.score != result["score"]):
                self.to_open = submission
        return replayed

    def _variant(self, question: Question) -> StoredVariant:
        version = self.regrade.version
        seen = [*(each.variant for each in self.tries[question.pk]), question.variant]
        if version is None or question.variant.version_id == version.pk:
            return question.variant
        if seen[0].version_id == version.pk:
            return seen[0]
        carried = carry_over(version.template, [each.load() for each in seen])
        return StoredVariant.of(version, carried, print_properties=seen[0].print_properties)

    def _changed(self, item: Item) -> Item:
        """The problem as the regrade leaves it."""
        if item.pk != self.regrade.item_id:
            return item
        changed = copy.copy(item)
        changed.rules = self.regrade.rules
        changed.dropped, changed.full_credit = self.regrade.dropped, self.regrade.full_credit
        return changed

    def _unchanged(self, item: Item) -> Item:
        """The problem as the regrade found it."""
        found = copy.copy(item)
        if item.pk == self.regrade.item_id:
            found.dropped, found.full_credit = self.regrade.basis[str(item.pk)][2:4]
        return found

    def outcome(self) -> dict[str, Any]:
        """The columns of this paper's line."""
        before = {pk: mark.score for pk, mark in self.marks.items() if not mark.failed}
        after = before | {
            submission.pk: result["score"]
            for each in self.replayed
            for submission, result in each.results.items()
            if submission.pk not in self.marks
            or self.marks[submission.pk].kind != Mark.Kind.OVERRIDE
        }
        old, old_most = self._total(before, [*map(self._unchanged, self.items.values())])
        new, new_most = self._total(after, [*map(self._changed, self.items.values())])
        change = (new / new_most if new_most else 0) - (old / old_most if old_most else 0)
        return {
            "points_before": old,
            "max_before": old_most,
            "points_after": new,
            "max_after": new_most,
            "change": round(change, 6),
            "submission": self.to_open,
            "note": " ".join(self.notes),
            "fault": self.fault,
        }

    def _total(self, scores: Mapping[int, float], items: list[Item]) -> tuple[float, float]:
        counting = {item.pk: item for item in items if not item.dropped}
        best: dict[int, float] = defaultdict(float)
        for question in self.questions:
            if item := counting.get(question.item_id):
                _, share = counted_try(self.attempt, self.tries[question.pk], scores)
                best[item.pk] = max(best[item.pk], points_for(item, share))
        most = sum(points_for(counting[pk], 1.0) for pk in best)
        return round(sum(best.values()), DECIMALS), round(most, DECIMALS)

    def store(self) -> None:
        """Under the attempt's lock. A mark that would say nothing new is not added."""
        for each in self.replayed:
            if each.variant.pk != each.question.variant_id:
                if each.variant.pk is None:
                    each.variant.save()
                # So that further tries, and the worked solution, use the mended key too.
                Question.objects.filter(pk=each.question.pk).update(
                    variant=each.variant, revision=F("revision") + 1
                )
            for submission, result in each.results.items():
                latest = submission.marks.exclude(kind=Mark.Kind.OVERRIDE).last()
                said = latest and (latest.variant_id, latest.rules, latest.result)
                if said != (each.variant.pk, each.rules, result):
                    record_mark(
                        submission,
                        Mark.Kind.REGRADE,
                        result,
                        variant=each.variant,
                        rules=each.rules,
                        author=self.regrade.applied_by,
                        comment=self.regrade.reason,
                    )


def _replayed(regrade: Regrade, line: RegradeLine) -> Paper:
    attempt = Attempt.objects.get(pk=line.attempt_id)
    attempt.assessment = regrade.assessment
    paper = Paper(regrade, attempt)
    paper.replay()
    return paper


def preview_line(regrade: Regrade, line: RegradeLine) -> None:
    outcome = _replayed(regrade, line).outcome()
    RegradeLine.objects.filter(pk=line.pk, applied=False).update(previewed=True, **outcome)


def apply_line(regrade: Regrade, line: RegradeLine) -> None:
    """Marks afresh, since answers and overrides may have come in after the preview."""
    while True:
        paper = _replayed(regrade, line)
        with transaction.atomic():
            attempt = lock_attempt(line.attempt_id)
            submitted = Submission.objects.filter(question__attempt=attempt).count()
            if submitted != sum(map(len, paper.tries.values())):
                continue
            waiting = RegradeLine.objects.filter(pk=line.pk, applied=False)
            if waiting.update(previewed=True, applied=True, **paper.outcome()):
                paper.store()
                write_grade(attempt)
            return
