"""Starting, editing, discarding and publishing a draft."""

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from unfold import widgets

from courses.authoring import drafts
from courses.authoring.diffs import diff
from courses.desk.authoring.common import CourseChoiceForm, number, user_of
from courses.desk.reach import within
from courses.desk.scoping import ScopedAdmin
from courses.domain.errors import Refused
from courses.models import Draft
from problems.models import Problem, ProblemVersion


class PublishForm(forms.Form):
    note = forms.CharField(
        label="What changed",
        required=False,
        max_length=300,
        help_text="For the course's staff. Students do not see it.",
        widget=widgets.UnfoldAdminTextInputWidget,
    )
    revision = forms.IntegerField(widget=forms.HiddenInput)
    after = forms.IntegerField(widget=forms.HiddenInput)


def editor_url(draft: Draft) -> str:
    return f"{reverse('admin:problems_problem_edit', args=[draft.problem_id])}?draft={draft.pk}"


def start(desk: ScopedAdmin, request: HttpRequest) -> HttpResponse:
    """A new template; with ?copy=, a copy of that version."""
    if not desk.has_add_permission(request):
        raise PermissionDenied
    original = None
    if "copy" in request.GET:
        visible = within(ProblemVersion.objects.all(), request.user)
        if not (original := visible.filter(pk=number(request.GET["copy"]) or 0).first()):
            raise Http404
    form = CourseChoiceForm(request)
    if form.is_valid():
        draft = drafts.start(form.cleaned_data["course"], user_of(request), original)
        desk.log_addition(request, draft.problem, f"Copied {original}." if original else "Started.")
        return redirect(editor_url(draft))
    title = f"Copy “{original.title}”" if original else "New template"
    return desk.render_page(request, "desk/authoring/start.html", title, form=form, copy=original)


def edit(desk: ScopedAdmin, request: HttpRequest, problem: Problem) -> HttpResponse:
    """Opens ?draft= or ?version=; otherwise the author's last draft, or the latest version."""
    version = problem.versions.filter(number=number(request.GET.get("version")) or 0).first()
    latest = problem.latest_version()
    draft = problem.drafts.filter(pk=number(request.GET.get("draft")) or 0).first()
    if not (draft or version):
        draft = problem.drafts.filter(author=user_of(request)).first()
    if not (draft or latest):
        draft = problem.drafts.first()
    version = version or latest
    base = draft.base_id if draft else latest.pk if latest else None
    state = {
        "text": draft.text if draft else version.source if version else "",
        "draft": draft.pk if draft else "",
        "revision": draft.revision if draft else "",
        "base": base or "",
    }
    others = problem.drafts.exclude(pk=draft.pk if draft else 0).select_related("author")
    return desk.render_page(
        request,
        "desk/authoring/editor.html",
        f"Edit “{problem}”",
        problem,
        problem=problem,
        state=state,
        overtaken=latest if latest and latest.pk != base else None,
        others=others.defer("text"),
        # The text and its preview need the whole window.
        is_nav_sidebar_enabled=False,
        is_fullwidth="1",
    )


def save(request: HttpRequest, problem: Problem) -> HttpResponse:
    if "text" not in request.POST:
        return JsonResponse({"error": "No text was sent."}, status=400)
    try:
        draft = drafts.save(
            problem,
            user_of(request),
            request.POST["text"],
            draft_id=number(request.POST.get("draft")),
            revision=number(request.POST.get("revision")),
            base_id=number(request.POST.get("base")),
        )
    except Refused as refusal:
        return JsonResponse({"error": refusal.message}, status=400)
    publish_url = reverse("admin:problems_problem_draft", args=[problem.pk, draft.pk])
    return JsonResponse({"draft": draft.pk, "revision": draft.revision, "publish": publish_url})


def review(
    desk: ScopedAdmin, request: HttpRequest, problem: Problem, draft_id: int
) -> HttpResponse:
    """A draft beside the latest version, to be published or discarded."""
    draft = problem.drafts.filter(pk=draft_id).select_related("author").first()
    if draft is None:
        messages.info(request, "That draft has been published or discarded.")
        return redirect("admin:problems_problem_change", problem.pk)
    sent, refusal = PublishForm(request.POST), ""
    if request.method == "POST":
        try:
            if "discard" in request.POST:
                return _discard(request, problem, draft)
            return _publish(desk, request, draft, sent)
        except Refused as refused:
            refusal = refused.message
    latest = problem.latest_version()
    after = latest.number if latest else 0
    initial = {"revision": draft.revision, "after": after, "note": request.POST.get("note", "")}
    return desk.render_page(
        request,
        "desk/authoring/publish.html",
        f"Publish version {after + 1}",
        problem,
        draft=draft,
        editor_url=editor_url(draft),
        latest=latest,
        changes=diff(latest.source if latest else "", draft.text),
        refusal=refusal,
        form=PublishForm(initial=initial),
    )


def _publish(
    desk: ScopedAdmin, request: HttpRequest, draft: Draft, form: PublishForm
) -> HttpResponse:
    if not form.is_valid():
        raise Refused(" ".join(str(each) for errors in form.errors.values() for each in errors))
    data = form.cleaned_data
    if data["revision"] != draft.revision:
        raise Refused("The draft changed after this page was opened. Look it over again.")
    version = drafts.publish(draft, user_of(request), after=data["after"], note=data["note"])
    desk.log_change(request, version.problem, f"Published version {version.number}.")
    messages.success(request, f"Version {version.number} is published.")
    return redirect("admin:problems_problem_version", version.problem_id, version.number)


def _discard(request: HttpRequest, problem: Problem, draft: Draft) -> HttpResponse:
    if draft.author not in (None, request.user):
        raise Refused("Only its author can discard a draft.")
    drafts.discard(draft, number(request.POST.get("revision")))
    messages.success(request, "The draft is discarded.")
    if Problem.objects.filter(pk=problem.pk, versions=None, drafts=None).delete()[0]:
        return redirect("admin:problems_problem_changelist")
    return redirect("admin:problems_problem_change", problem.pk)
