"""Submissions: the list, the review queue, and the screen on which one is judged."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.safestring import mark_safe

from courses.desk.reach import within
from courses.desk.review import names, screen
from courses.desk.review.base import RecordAdmin, badge, percent, signed_in, whole_number
from courses.desk.review.forms import DecisionForm
from courses.desk.scoping import Page
from courses.domain.errors import Conflict, Refused
from courses.domain.marking import current_mark
from courses.models import Assessment, Mark, Submission
from courses.reviewing import decisions, queue
from courses.templatetags.courses import moment
from problems.display import html as display

QUEUE_PAGE = 50


def for_listing(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    score = Mark.objects.filter(submission=OuterRef("pk"), current=True).values("score")
    return (
        queue.with_reasons(submissions)
        .annotate(score=Subquery(score))
        .select_related("student", "assessment__course", "item__version")
        .defer("item__version__source", "item__version__proof_report")
    )


class Scope:
    """The part of the queue that a reviewer is working through, as the address gives it."""

    def __init__(self, request: HttpRequest) -> None:
        self.assessment = whole_number(request.GET.get("assessment"))
        self.reason = request.GET.get("reason", "")
        self.reason = self.reason if self.reason in queue.REASONS else ""
        self.in_queue = "queue" in request.GET
        self.submissions = within(Submission.objects.all(), request.user)
        if self.assessment:
            self.submissions = self.submissions.filter(assessment=self.assessment)

    @property
    def waiting(self) -> QuerySet[Submission]:
        return queue.waiting(self.submissions, self.reason)

    def query(self, **changes: Any) -> str:
        values = {"assessment": self.assessment, "reason": self.reason} | changes
        return urlencode({name: value for name, value in values.items() if value})

    def queue_url(self) -> str:
        return f"{reverse('admin:courses_submission_queue')}?{self.query()}".rstrip("?")

    def screen_url(self, pk: int) -> str:
        url = reverse("admin:courses_submission_change", args=[pk])
        return f"{url}?{self.query(queue=1)}" if self.in_queue else url


@admin.register(Submission)
class SubmissionAdmin(RecordAdmin):
    list_display = ["who", "problem", "assessment", "number_of_try", "mark", "needs", "submitted"]
    list_filter = ["assessment", "review", "by_deadline"]
    search_fields = [
        "student__username",
        "student__first_name",
        "student__last_name",
        "item__version__title",
    ]
    search_help_text = "A student or a problem"
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Submission]:
        return names.annotated(request, for_listing(super().get_queryset(request)))

    @admin.display(description="student")
    def who(self, row: Any) -> str:
        return names.name_of(row.student, row.assessment_id, row.names_hidden)

    @admin.display(ordering="item__version__title")
    def problem(self, row: Submission) -> str:
        return str(row.item)

    @admin.display(description="try", ordering="number")
    def number_of_try(self, row: Submission) -> int:
        return row.number

    @admin.display(description="score", ordering="score")
    def mark(self, row: Any) -> str:
        return "Being marked" if row.score is None else percent(row.score)

    @admin.display(description="review")
    def needs(self, row: Submission) -> str:
        if reasons := queue.reasons_for(row):
            return format_html_join(" ", "{}", ([badge(each, "warning")] for each in reasons))
        return badge("Reviewed", "good") if row.review == Submission.Review.DONE else ""

    @admin.display(ordering="created_at")
    def submitted(self, row: Submission) -> str:
        return moment(row.created_at, row.assessment.course)

    def get_pages(self) -> list[Page]:
        return [
            Page("queue/", self.queue_view, "queue"),
            Page("names/", self.names_view, "names"),
            Page("<int:object_id>/decide/", self.decide_view, "decide", "review"),
            Page("<int:object_id>/solution/", self.solution_view, "solution"),
        ]

    def queue_view(self, request: HttpRequest) -> HttpResponse:
        scope, hidden = Scope(request), names.hidden(request)
        scope.in_queue = True
        page = Paginator(for_listing(scope.waiting), QUEUE_PAGE).get_page(request.GET.get("page"))
        counts = queue.counts(scope.submissions)
        assessments = within(Assessment.objects.filter(published_at__isnull=False), request.user)
        return self.render_page(
            request,
            "desk/review/queue.html",
            "Review queue",
            scope=scope,
            page=page,
            hidden=hidden,
            assessments=assessments.select_related("course").order_by("course", "-pk"),
            tabs=[
                (title, counts[reason], scope.query(reason=reason), reason == scope.reason)
                for reason, title in ({"": "All"} | queue.REASONS).items()
                if counts[reason] or reason in ("", scope.reason)
            ],
            rows=[
                {
                    "submission": each,
                    "student": names.name_of(each.student, each.assessment_id, hidden),
                    "reasons": queue.reasons_for(each),
                    "score": self.mark(each),
                    "url": scope.screen_url(each.pk),
                }
                for each in page
            ],
        )

    def names_view(self, request: HttpRequest) -> HttpResponse:
        if request.method == "POST":
            names.hide(request, request.POST.get("hide") == "1")
        back = request.POST.get("next", "")
        local = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
        return redirect(back if local else "admin:courses_submission_queue")

    def solution_view(self, request: HttpRequest, submission: Submission) -> HttpResponse:
        variant = (current_mark(submission) or submission).variant.load()
        return self.render_page(
            request,
            "desk/review/solution.html",
            f"Worked solution: {submission.item}",
            submission,
            statement=mark_safe(display.statement(variant)),
            solution=mark_safe(display.solution(variant)),
        )

    def show(self, request: HttpRequest, row: Submission, **refusal: Any) -> HttpResponse:
        scope, hidden, mark = Scope(request), names.hidden(request), current_mark(row)
        form = refusal.pop("form", None) or (DecisionForm(mark) if mark else None)
        asked = decisions.open_request(row)
        place = queue.place_in(scope.waiting, row) if scope.in_queue else None
        return self.render_page(
            request,
            "desk/review/submission.html",
            str(row.item),
            row,
            mark=mark,
            form=form,
            asked=asked,
            reasons=queue.reasons_for(row),
            seen=decisions.state_of(row, mark, asked),
            comments=decisions.earlier_comments(row),
            hidden=hidden,
            scope=scope,
            query=scope.query(queue=1) if scope.in_queue else "",
            here=scope.screen_url(row.pk),
            place=place,
            previous_url=place and place.previous and scope.screen_url(place.previous),
            next_url=place and place.next and scope.screen_url(place.next),
            **screen.context(row, mark, form, hidden),
            **refusal,
        )

    def decide_view(self, request: HttpRequest, submission: Submission) -> HttpResponse:
        scope, mark = Scope(request), current_mark(submission)
        if request.method != "POST" or mark is None:
            return redirect(scope.screen_url(submission.pk))
        form = DecisionForm(mark, request.POST)
        try:
            done = _decide(request, submission, form)
        except Refused as error:
            conflict = isinstance(error, Conflict)
            fresh: Any = self.get_object(request, str(submission.pk))
            if conflict:
                # The points are now the other reviewer's; only the words are kept.
                kept = {"comment": request.POST.get("comment", "")}
                form = DecisionForm(current_mark(fresh) or mark, initial=kept)
            response = self.show(request, fresh, form=form, refusal=error.message)
            response.status_code = 409 if conflict else 400
            return response
        messages.success(request, done)
        if not scope.in_queue or scope.waiting.filter(pk=submission.pk).exists():
            return redirect(scope.screen_url(submission.pk))
        following = queue.place_in(scope.waiting, submission).next
        return redirect(scope.screen_url(following) if following else scope.queue_url())


def _decide(request: HttpRequest, submission: Submission, form: DecisionForm) -> str:
    """Carry out the decision, and say what was done."""
    who = (submission, signed_in(request), request.POST.get("seen", ""))
    mark, _ = decisions.require_seen(submission, who[2])
    if not form.is_valid():
        raise Refused("Nothing was saved. Mend what is marked below.")
    if "accept" in request.POST or "withdraw" in request.POST:
        decisions.require_nothing_typed(mark, **form.decision())
    if accepted := request.POST.get("accept"):
        part, _, mistake = accepted.partition(":")
        mark = decisions.accept(*who, part, mistake)
        return f"Diagnosis accepted: submission {submission.pk} now has {percent(mark.score)}."
    if "withdraw" in request.POST:
        mark = decisions.withdraw_override(*who)
        return f"Override withdrawn: the marker gives {percent(mark.score)}."
    if "stand" in request.POST:
        decisions.let_stand(*who, **form.decision())
        return f"The mark of submission {submission.pk} stands."
    mark = decisions.save_mark(*who, **form.decision())
    return f"Saved: submission {submission.pk} now has {percent(mark.score)}."
